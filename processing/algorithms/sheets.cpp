// rectcover:sheets
#include <algorithm>
#include <functional>
#include <utility>

#include "processing/algorithms/algorithms.h"
#include "processing/base/wording.h"
#include "processing/running/algorithm.h"
#include "processing/running/edition.h"
#include "processing/running/map_pages.h"
#include "processing/running/portion.h"

namespace rectcover::host {
namespace {

/// Locked sheets of other sizes, one to a row, take up pages too.
void countOtherSizesAsPages(Problem& problem) {
  std::optional<std::size_t>& pages = problem.sizes.front().count;
  if (!pages) return;
  if (static_cast<std::size_t>(std::ranges::count_if(problem.start, &Placement::locked)) > *pages) {
    throw QgsProcessingException(
        "More sheets are locked than there are pages. Allow more pages, or unlock some.");
  }
  *pages -= problem.sizes.size() - 1;
}

class Sheets : public Algorithm {
 public:
  Sheets()
      : Algorithm(
            {"sheets",
             "Map book sheets",
             {"atlas", "map book", "pages", "index", "grid", "print", "scale", "pdf"},
             "Finds the fewest map sheets that show a layer at a scale, ready for an atlas.",
             "Finds the fewest pages that show an area or a set of points, and can print them as a "
             "map book.\n"
             "Give a <b>scale</b> to get the fewest sheets. Give a <b>number of pages</b> instead "
             "to "
             "get the largest round scale that fits on them. Give both to learn whether so many "
             "pages are enough.\n"
             "Choose a file for the <b>map book</b> to get a finished PDF of the layers that are "
             "visible in the project. For an index or a layout that you can edit, run "
             "<i>Print a map book</i> on the sheets.\n"
             "The map fills the paper up to its margins. For another size, give the map frame or a "
             "print layout under Advanced.\n"
             "For a trail, a road or a river, <i>Strip map sheets</i> takes fewer pages. After "
             "moving sheets by hand, run <i>Verify a cover</i> and <i>Number pages</i>.",
             newSheetsAlgorithm,
             CoverJob::styles(),
             "sheet"}) {}

 protected:
  void defineParameters() override {
    parameter::List parameters = MapPages::parameters({});
    parameters.reword("INPUT", "Area to map",
                      "The polygons, lines or points that the sheets must show: the target.");
    parameters.insertAfter("PAPER_MARGIN",
                           parameter::advanced(parameter::flag(
                               "TIDY_ROWS", "Keep sheets in tidy rows",
                               "Rows are easier to follow than free placement, and take a few more "
                               "sheets.")));
    parameters.reword("START", "Existing sheets to repair or improve",
                      "An earlier result, perhaps edited by hand. Its gaps are closed, and sheets "
                      "that are not needed are dropped. It brings its scale and orientation.");
    parameters.insertAfter(
        "START", parameter::advanced(newKeepNumbersParameter(wording::tr(
                     "For a new edition. Every existing sheet that still shows some of the target "
                     "stays, with its number and label. New sheets follow the highest number."))));
    addShared(std::move(parameters), MapPages::newResults());
  }

  void gather(Run& run) override {
    StartRectangles start(run);
    map_ = MapPages(run, start.book());
    mayRescale_ = map_.pages() && !run.isSet("SCALE") && start.options() == Options{Option::Start};
    isEdition_ = start.keepsNumbers();
    if (isEdition_ && run.flag("SEARCH_ANGLE")) {
      throw QgsProcessingException(
          wording::tr("%1 cannot be combined with %2, because the sheets keep their angle.")
              .arg(run.label("KEEP_NUMBERS"), run.label("SEARCH_ANGLE")));
    }
    job_ = CoverJob(run, std::move(start), map_.defaultCrs());
  }

  QVariantMap execute(Run& run, Outputs& outputs) override {
    Request request = job_.request(run, outputs);
    map_.fillIn(request, job_.unitCrs(), run);
    if (Options options = portionOptions(run); request.problem.goal == Goal::SmallestFactor) {
      options.insert(Option::Pages);
      requireCompatible(options);
    }
    request.fit = [&](Request& own, const TargetValues& values, Reporter& /*reporter*/) {
      const PageScale at = map_.fit(own, values, run);
      if (at.scale) requireRoomForOverlap(own, run);
      const auto atItsScale = isEdition_ ? &Sheets::asEdition : &Sheets::atScale;
      own.solve = std::bind_front(at.scale ? atItsScale : &Sheets::onPages, this, at);
    };
    return map_.execute(job_, request, run, outputs);
  }

 private:
  Solution atScale(const PageScale& at, Problem problem, const Limits& limits,
                   Reporter& reporter) const {
    QElapsedTimer timer;
    timer.start();
    // What follows a failure stays within the user's limits too.
    const bool mayRescale = mayRescale_ && !isInPart(problem.portion);
    const double first = mayRescale ? 0.4 : map_.pages() ? 0.9 : 1;
    countOtherSizesAsPages(problem);
    Solution solution = solved(problem, partOf(limits, first), reporter);
    solution.scale = at.scale;
    if (solution.answered() || !map_.pages() || reporter.cancelled()) return solution;
    Limits rest = partOf(limits, 1 - first);
    rest.seconds = std::max(0.0, limits.seconds - secondsOf(timer));
    if (mayRescale) {
      reporter.info(
          "The pages are too few at that scale, so the largest scale that fits is found.");
      return onPages(at, std::move(problem), rest, reporter);
    }
    // A short search with no limit on the pages tells how many would do.
    problem.sizes.front().count = kUnlimited;
    rest.seconds = std::min(rest.seconds, 2.0);
    Solution enough = solved(problem, rest, reporter);
    enough.scale = at.scale;
    if (enough.answered() && enough.count() <= map_.pages()) return enough;
    if (!enough.answered()) return solution;
    solution.reason =
        isInPart(problem.portion)
            ? wording::tr("%1 For that share, %2 would do.")
                  .arg(wording::sentence(solution.reason), wording::counted(enough.count(), "page"))
            : map_.tooFewPages(solution.status, at.scale.value_or(1), enough.count());
    return solution;
  }

  Solution asEdition(const PageScale& at, Problem problem, const Limits& limits,
                     Reporter& reporter) const {
    problem.sizes.front().count = kUnlimited;
    Solution solution = nextEdition(std::move(problem), limits, reporter);
    solution.scale = at.scale;
    const std::size_t pages = map_.pages().value_or(solution.count());
    if (solution.count() <= pages) return solution;
    Solution tooFew{Status::Undecided,
                    wording::tr("With the old sheets kept, %1 are needed. Allow that many, or let "
                                "the pages be numbered afresh.")
                        .arg(wording::counted(solution.count(), "page")),
                    std::move(solution.sheets), std::move(solution.sizes)};
    std::stable_partition(tooFew.sheets.begin(), tooFew.sheets.end(),
                          [](const auto& sheet) { return sheet.origin.has_value(); });
    tooFew.sheets.resize(pages);
    tooFew.scale = at.scale;
    tooFew.angle = solution.angle;
    return tooFew;
  }

  Solution onPages(const PageScale& at, Problem problem, const Limits& limits,
                   Reporter& reporter) const {
    problem.sizes = {map_.sheetAt(1)};
    ScaledCover cover = coverOnPages(problem, at.budget, limits, reporter);
    Solution solution = solutionOf(std::move(cover.result), {map_.sheetAt(cover.scale)}, reporter);
    solution.scale = cover.scale;
    return solution;
  }

  MapPages map_;
  CoverJob job_;
  bool isEdition_ = false;
  bool mayRescale_ =
      false;  ///< The scale is only that of existing sheets, and the pages come first.
};

}  // namespace

QgsProcessingAlgorithm* newSheetsAlgorithm() { return new Sheets; }

}  // namespace rectcover::host
