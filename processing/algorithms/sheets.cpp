// rectcover:sheets
#include <algorithm>
#include <utility>

#include "processing/algorithms/algorithms.h"
#include "processing/running/map_algorithm.h"

namespace rectcover::host {
namespace {

class Sheets : public MapAlgorithm {
 public:
  [[nodiscard]] QString name() const override { return "sheets"; }
  [[nodiscard]] QString displayName() const override { return "Map book sheets"; }
  [[nodiscard]] QStringList tags() const override {
    return {"atlas", "map book", "pages", "index", "grid", "print", "scale", "pdf"};
  }
  [[nodiscard]] QString shortDescription() const override {
    return "Finds the fewest map sheets that show a layer at a scale, ready for an atlas.";
  }
  [[nodiscard]] QString shortHelpString() const override {
    return "Finds the fewest pages that show an area or a set of points, and can print them as a "
           "map book.\n"
           "Give a <b>scale</b> to get the fewest sheets. Give a <b>number of pages</b> instead to "
           "get the largest round scale that fits on them. Give both to learn whether so many "
           "pages are enough.\n"
           "Choose a file for the <b>map book</b> to get a finished PDF of the layers that are "
           "visible in the project. For an index or a layout that you can edit, run "
           "<i>Print a map book</i> on the sheets.\n"
           "The map fills the paper up to its margins. For another size, give the map frame or a "
           "print layout under Advanced.\n"
           "For a trail, a road or a river, <i>Strip map sheets</i> takes fewer pages. After "
           "moving sheets by hand, run <i>Verify a cover</i> and <i>Number pages</i>.";
  }

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Sheets; }

  void adaptParameters(parameter::List& parameters) override {
    MapAlgorithm::adaptParameters(parameters);
    parameters.reword("INPUT", "Area to map",
                      "The polygons, lines or points that the sheets must show: the target.");
    parameters.insertAfter("OVERLAP_MM",
                           parameter::advanced(parameter::flag(
                               "TIDY_ROWS", "Keep sheets in tidy rows",
                               "Rows are easier to follow than free placement, and take a few more "
                               "sheets.")));
    parameters.reword("START", "Existing sheets to repair or improve",
                      "An earlier result, perhaps edited by hand. Its gaps are closed, and sheets "
                      "that are not needed are dropped. It brings its scale and orientation.");
  }

  void completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                       Run& run) override {
    MapAlgorithm::completeRequest(request, unitCrs, run);
    request.problem.tidyRows = run.flag("TIDY_ROWS");
    if (request.problem.goal != Goal::Fewest) return;
    const Size& size = request.stock.sizes.front();
    if (size.count && request.problem.tidyRows) {
      throw QgsProcessingException(
          QString("With %1, give a %2 or a %3, but not both.")
              .arg(run.label("TIDY_ROWS"), run.label("SCALE"), run.label("PAGES")));
    }
    requireRoomForOverlap(request, run);
  }

  Solution solveAtScale(const Problem& problem, const Limits& limits,
                        Reporter& reporter) const override {
    Result result = solve(problem, limits, reporter);
    const std::optional<std::size_t> pages = problem.sizes.front().count;
    if (result.status == Status::Covered || result.cancelled || !pages) return {std::move(result)};

    // A short search with no limit on the pages tells how many would do.
    Problem unlimited = problem;
    unlimited.sizes.front().count = kUnlimited;
    const Limits brief{std::min(2.0, limits.seconds / 5), limits.seed, limits.threads,
                       (limits.work + 4) / 5};
    Result enough = solve(unlimited, brief, reporter);
    if (enough.status != Status::Covered) return {std::move(result)};
    if (enough.rectangles.size() <= *pages) return {std::move(enough)};
    result.reason = tooFewPages(result.status, enough.rectangles.size());
    return {std::move(result)};
  }

  Solution solveOnPages(const Problem& problem, const PageBudget& budget, const Limits& limits,
                        Reporter& reporter) const override {
    ScaledCover cover = coverOnPages(problem, budget, limits, reporter);
    return {std::move(cover.result), cover.scale};
  }
};

}  // namespace

QgsProcessingAlgorithm* newSheetsAlgorithm() { return new Sheets; }

}  // namespace rectcover::host
