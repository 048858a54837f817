// rectcover:sheets
#include <qgsunittypes.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "processing/algorithms/algorithms.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/map_frame.h"
#include "processing/running/cover_algorithm.h"
#include "rectcover/scale.h"

namespace rectcover::host {
namespace {

enum class Orientation : std::uint8_t { AsGiven, Portrait, Landscape, Mixed };

class Sheets : public CoverAlgorithm {
 public:
  [[nodiscard]] QString name() const override { return "sheets"; }
  [[nodiscard]] QString displayName() const override { return "Map book sheets"; }
  [[nodiscard]] QStringList tags() const override {
    return {"atlas", "map book", "pages", "index", "grid", "print", "scale", "strip map", "route"};
  }
  [[nodiscard]] QString shortDescription() const override {
    return "Finds the fewest map sheets that show a layer at a scale, ready for an atlas.";
  }
  [[nodiscard]] QString shortHelpString() const override {
    return "Finds the fewest pages that show an area, a route or a set of points.\n"
           "Give a <b>scale</b> to get the fewest sheets. Give a <b>number of pages</b> instead to "
           "get the largest round scale that fits on them. Give both to learn whether so many "
           "pages are enough.\n"
           "The map fills the paper up to its margins. For another size, give the map frame or a "
           "print layout under Advanced.\n"
           "Pages are numbered in reading order, or along a line. To print them, make the result "
           "the coverage layer of a layout's atlas, sorted by <b>page</b>. Give the map item the "
           "sheets' CRS, let the atlas control it, and choose the fixed scale.\n"
           "After moving sheets by hand, run <i>Verify a cover</i> and <i>Number pages</i>.";
  }

 protected:
  [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Sheets; }
  [[nodiscard]] QStringList omittedParameters() const override { return {"PROOF"}; }

  void defineOwnParameters() override {
    using parameter::optional;
    using parameter::withHelp;
    addParameter(optional(withHelp(new QgsProcessingParameterScale("SCALE", "Scale"),
                                   "The scale of the maps: 25000 means 1:25,000.")));
    addParameter(optional(parameter::whole(
        "PAGES", "Number of pages", {}, 1,
        "The most pages to use. With no scale, the largest scale that fits on them is found.")));
    for (parameter::Definition* definition : newFrameParameters()) addParameter(definition);
    // In the order of Orientation.
    const QStringList orientations{"As the map frame (landscape on paper)", "Portrait", "Landscape",
                                   "Mixed"};
    addParameter(withHelp(
        new QgsProcessingParameterEnum("ORIENTATION", "Orientation", orientations, false, 0),
        "Mixed lets each sheet be portrait or landscape, which often saves pages."));
    addParameter(parameter::flag("TIDY_ROWS", "Keep sheets in tidy rows",
                                 "Rows are easier to follow than free placement, and take a few "
                                 "more sheets."));
    // In the order of Rounding.
    const QStringList roundings{"Two digits (1:230,000)", "Customary (1:250,000)",
                                "Whole number (1:226,418)"};
    addParameter(parameter::advanced(
        withHelp(new QgsProcessingParameterEnum("ROUNDING", "Rounding of a scale that is found",
                                                roundings, false, 0),
                 "The sheets are made and checked at the rounded scale, so it is exact.")));
    addOutput(new QgsProcessingOutputNumber("MAP_SCALE", "Scale of the sheets"));
  }

  void gatherOwn(Run& run) override {
    frame_ = mapFrameOf(run);
    const auto orientation = static_cast<Orientation>(run.choice("ORIENTATION"));
    if (orientation ==
        (frame_.width > frame_.height ? Orientation::Portrait : Orientation::Landscape)) {
      std::swap(frame_.width, frame_.height);
    }
    mixed_ = orientation == Orientation::Mixed;
    rounding_ = static_cast<Rounding>(run.choice("ROUNDING"));
    if (run.isSet("PAGES")) pages_ = static_cast<std::size_t>(std::max(0, run.whole("PAGES")));
    if (run.isSet("SCALE")) scale_ = run.number("SCALE");
    if (!scale_ && !pages_) scale_ = frame_.scale;
    if (!scale_ && !pages_) {
      throw QgsProcessingException(
          "Give a SCALE, or a number of PAGES for which to find the largest scale.");
    }
    if (scale_ && !(*scale_ >= 1)) {
      throw QgsProcessingException(
          QString("SCALE is %1, but must be at least 1: give 25000 for 1:25,000.").arg(*scale_));
    }
    if (!scale_ && run.isSet("START")) {
      throw QgsProcessingException("A START layout has a scale already. Give it as SCALE.");
    }
    if (scale_ && pages_ && run.flag("TIDY_ROWS")) {
      throw QgsProcessingException("With TIDY_ROWS, give SCALE or PAGES, but not both.");
    }
  }

  [[nodiscard]] QgsCoordinateReferenceSystem defaultCrs() const override {
    return frame_.crs.isGeographic() ? QgsCoordinateReferenceSystem() : frame_.crs;
  }

  void completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                       Run& run) override {
    const double unitsPerMetre = unitsPerMetreIn(unitCrs, run);
    const auto onGround = [&](double millimetres) {
      return millimetres * scale_.value_or(1) / 1000 * unitsPerMetre;
    };
    request.stock.sizes = {{onGround(frame_.width), onGround(frame_.height), pages_}};
    request.problem.goal = scale_ ? Goal::Fewest : Goal::SmallestFactor;
    request.problem.quarterTurns = mixed_;
    request.problem.tidyRows = run.flag("TIDY_ROWS");

    const QString scale = scale_ ? QString::fromStdString(" at " + scaleText(*scale_)) : "";
    run.info(QString("The map frame is %1 × %2 mm (%3)%4.")
                 .arg(QString::number(frame_.width), QString::number(frame_.height), frame_.origin,
                      scale));
    if (frame_.crs.isValid() && (frame_.crs.isGeographic() || frame_.crs != unitCrs)) {
      run.warning(QString("The layout's map is in %1. Give it the sheets' CRS before printing, or "
                          "they will not fit it.")
                      .arg(identifierOf(frame_.crs)));
    }
  }

  Solution solveTarget(Problem& problem, const Limits& limits, Reporter& reporter) const override {
    if (scale_) return {solve(problem, limits, reporter), scale_};
    ScaledCover cover = coverOnPages(problem, pages_.value_or(1), rounding_, limits, reporter);
    problem.sizes.front().width *= cover.scale;
    problem.sizes.front().height *= cover.scale;
    return {std::move(cover.result), cover.scale};
  }

  void addOwnResults(const std::vector<Outcome>& outcomes, QVariantMap& results) const override {
    std::optional<double> smallest = scale_;
    for (const Outcome& outcome : outcomes) {
      if (outcome.covered()) smallest = std::max(smallest, outcome.solution.scale);
    }
    results["MAP_SCALE"] = smallest ? QVariant(*smallest) : QVariant();
  }

 private:
  static double unitsPerMetreIn(const QgsCoordinateReferenceSystem& crs, Run& run) {
    if (crs.isGeographic()) {
      throw QgsProcessingException(
          QString("Sheets have no one scale in %1, which is in degrees. Give a projected CRS, or "
                  "none to have one picked.")
              .arg(identifierOf(crs)));
    }
    if (!crs.isValid() || crs.mapUnits() == compat::kUnknownUnit) {
      run.warning("QGIS does not know the unit of the coordinates. They are taken to be metres.");
      return 1;
    }
    // The factor with which a print layout works out its scale.
    return QgsUnitTypes::fromUnitToUnitFactor(compat::kMetres, crs.mapUnits());
  }

  MapFrame frame_;
  std::optional<double> scale_;
  std::optional<std::size_t> pages_;
  Rounding rounding_ = Rounding::TwoDigits;
  bool mixed_ = false;
};

}  // namespace

QgsProcessingAlgorithm* newSheetsAlgorithm() { return new Sheets; }

}  // namespace rectcover::host
