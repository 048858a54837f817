#include "processing/running/map_algorithm.h"

#include <qgsunittypes.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "processing/base/wording.h"
#include "processing/crs/working_crs.h"

namespace rectcover::host {
namespace {

enum class Orientation : std::uint8_t { AsGiven, Portrait, Landscape, Mixed };

double unitsPerMetreIn(const QgsCoordinateReferenceSystem& crs, Run& run) {
  if (crs.isGeographic()) {
    throw QgsProcessingException(
        QString("Sheets have no one scale in %1, which is in degrees. Give a projected CRS as %2, "
                "or none to have one picked.")
            .arg(identifierOf(crs), run.label("CRS")));
  }
  if (!crs.isValid() || crs.mapUnits() == compat::kUnknownUnit) {
    run.warning("For the scale, the coordinates are taken to be metres.");
    return 1;
  }
  // The factor with which a print layout works out its scale.
  return QgsUnitTypes::fromUnitToUnitFactor(compat::kMetres, crs.mapUnits());
}

/// Takes off the last digits that a division leaves.
double withoutNoise(double value) { return QString::number(value, 'g', 7).toDouble(); }

}  // namespace

std::vector<parameter::Definition*> MapAlgorithm::newOwnParameters() const {
  using parameter::optional;
  std::vector<parameter::Definition*> definitions{
      optional(parameter::withHelp(new QgsProcessingParameterScale("SCALE", "Scale"),
                                   "The scale of the maps: 25000 means 1:25,000.")),
      optional(parameter::whole(
          "PAGES", "Number of pages", {}, 1,
          "The most pages to use. With no scale, the largest scale that fits on them is found."))};
  for (parameter::Definition* definition : newFrameParameters()) definitions.push_back(definition);
  // In the order of Orientation.
  definitions.push_back(parameter::choice(
      "ORIENTATION", "Orientation",
      {"As the map frame (landscape on paper)", "Portrait", "Landscape", "Mixed"},
      "Mixed lets each sheet be portrait or landscape, which often saves pages."));
  definitions.push_back(parameter::number(
      "OVERLAP_MM", "Overlap on paper (mm)", 0, 0,
      "Neighbouring pages repeat a band of the map this wide, whatever the scale."));
  // In the order of Rounding.
  definitions.push_back(parameter::advanced(parameter::choice(
      "ROUNDING", "Rounding of the scale, if only the pages are given",
      {"Two digits (1:230,000)", "Customary (1:250,000)", "Whole number (1:226,418)"},
      "The sheets are made and checked at the rounded scale, so it is exact.")));
  return definitions;
}

void MapAlgorithm::adaptParameters(parameter::List& parameters) {
  parameters.remove({"PROOF"});
  parameters.makeAdvanced({"OVERLAP", "TIME_LIMIT"});
  parameters.reword("PARTIAL", "Best attempt, if the pages are too few",
                    "The sheets that came nearest to showing the whole target.");
  parameters.insertAfter(
      "OUTPUT", parameter::extraFile("PDF", "Map book (PDF)", "PDF files (*.pdf)",
                                     "An overview, then a page for each sheet. It shows the "
                                     "project's visible layers, or else the target."));
  parameters.insertAfter(
      "MARGIN", parameter::optional(parameter::withHelp(
                    new QgsProcessingParameterString("TITLE", "Title of the map book"),
                    "For the PDF. By default the project's title, or else the layer's name.")));
  // It is of no use to a map maker, but scripts may ask for it.
  parameter::Definition& witnesses = parameters.at("WITNESSES");
  witnesses.setFlags(witnesses.flags() | compat::kHidden);
  addOutput(new QgsProcessingOutputNumber("MAP_SCALE", "Scale of the sheets"));
}

void MapAlgorithm::orientFrame(const std::optional<DrawnBook>& book, const Run& run) {
  auto orientation = static_cast<Orientation>(run.choice("ORIENTATION"));
  if (book && orientation == Orientation::AsGiven) {
    orientation = book->hasPortrait ? Orientation::Portrait : Orientation::Landscape;
    if (book->hasPortrait && book->hasLandscape) orientation = Orientation::Mixed;
  }
  if (orientation ==
      (frame_.width > frame_.height ? Orientation::Portrait : Orientation::Landscape)) {
    std::swap(frame_.width, frame_.height);
  }
  mixed_ = orientation == Orientation::Mixed;
}

/// Sheets that are to be repaired bring their scale and, if they name it, their map frame too.
void MapAlgorithm::followStart(const DrawnBook& book, Run& run) {
  const double longSide = std::max(frame_.width, frame_.height);
  if (!scale_) {
    scale_ = book.scale.value_or(withoutNoise(1000 * book.longSide / longSide));
    run.info(QString("The scale is that of the existing sheets, %1.")
                 .arg(QString::fromStdString(scaleText(*scale_))));
  }
  if (book.scale != scale_ || run.isSet("LAYOUT") || run.isSet("FRAME_WIDTH")) return;
  const double width = withoutNoise(1000 * book.longSide / *scale_);
  const double height = withoutNoise(1000 * book.shortSide / *scale_);
  const double shortSide = std::min(frame_.width, frame_.height);
  if (std::abs(width / longSide - 1) + std::abs(height / shortSide - 1) > 1e-3) {
    frame_ = {width, height, "that of the existing sheets"};
  }
}

void MapAlgorithm::gatherOwn(Run& run) {
  frame_ = mapFrameOf(run);
  if (run.isSet("PDF")) book_ = Book(run);
  if (run.isSet("PAGES")) pages_ = static_cast<std::size_t>(std::max(0, run.whole("PAGES")));
  if (run.isSet("SCALE")) scale_ = run.number("SCALE");
  const std::optional<DrawnBook> book = start().book();
  if (book) followStart(*book, run);
  orientFrame(book, run);
  if (!scale_ && !pages_) scale_ = frame_.scale;
  if (!scale_ && !pages_) {
    throw QgsProcessingException(QString("Give a %1, or a %2 for which to find the largest scale.")
                                     .arg(run.label("SCALE"), run.label("PAGES")));
  }
  if (scale_ && !(*scale_ >= 1)) {
    throw QgsProcessingException(
        QString("%1 is %2, but must be at least 1: give 25000 for 1:25,000.")
            .arg(run.label("SCALE"), QString::number(*scale_)));
  }
  if (run.number("OVERLAP_MM") > 0 && run.number("OVERLAP") > 0) {
    throw QgsProcessingException(
        QString("%1 and %2 are two ways to give the overlap. Give only one.")
            .arg(run.label("OVERLAP_MM"), run.label("OVERLAP")));
  }
  if (run.number("OVERLAP_MM") >= std::min(frame_.width, frame_.height)) {
    throw QgsProcessingException(
        QString("%1 leaves nothing of a map frame of %2 × %3 mm. Give less.")
            .arg(run.label("OVERLAP_MM"), QString::number(frame_.width),
                 QString::number(frame_.height)));
  }
}

QgsCoordinateReferenceSystem MapAlgorithm::defaultCrs() const {
  return frame_.crs.isGeographic() ? QgsCoordinateReferenceSystem() : frame_.crs;
}

void MapAlgorithm::completeRequest(Request& request, const QgsCoordinateReferenceSystem& unitCrs,
                                   Run& run) {
  const double unitsPerMetre = unitsPerMetreIn(unitCrs, run);
  const auto onGround = [&](double millimetres) {
    return millimetres * scale_.value_or(1) / 1000 * unitsPerMetre;
  };
  request.stock.sizes = {{onGround(frame_.width), onGround(frame_.height), pages_}};
  request.problem.goal = scale_ ? Goal::Fewest : Goal::SmallestFactor;
  request.problem.quarterTurns = mixed_;
  const double overlap = onGround(run.number("OVERLAP_MM"));
  if (scale_) request.problem.overlap += overlap;
  budget_ = {pages_.value_or(1), static_cast<Rounding>(run.choice("ROUNDING")), overlap};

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

Solution MapAlgorithm::solveTarget(Problem& problem, const Limits& limits,
                                   Reporter& reporter) const {
  if (scale_) {
    Solution solution = solveAtScale(problem, limits, reporter);
    solution.scale = scale_;
    return solution;
  }
  Solution solution = solveOnPages(problem, budget_, limits, reporter);
  const double scale = solution.scale.value_or(1);
  problem.sizes.front().width *= scale;
  problem.sizes.front().height *= scale;
  return solution;
}

std::string MapAlgorithm::tooFewPages(Status status, std::size_t enough) const {
  const QString pages = wording::counted(pages_.value_or(0), "page");
  const QString verdict = status == Status::Impossible
                              ? "The target does not fit on %1 at %2"
                              : "No way was found to fit the target on %1 at %2";
  return (verdict + "; %3 would do. Allow that many, or leave out the scale to find one that fits.")
      .arg(pages, QString::fromStdString(scaleText(scale_.value_or(1))),
           wording::counted(enough, "page"))
      .toStdString();
}

QString MapAlgorithm::whatWouldHold(const Size& size, const Outcome& outcome) const {
  Size sheet = outcome.problem.sizes.front();
  // With mixed orientation, `size` has its longer side first.
  if (mixed_ && sheet.width < sheet.height) std::swap(sheet.width, sheet.height);
  const double factor = std::max(size.width / sheet.width, size.height / sheet.height);
  const double scale = roundScale(outcome.solution.scale.value_or(1) * factor, budget_.rounding);
  return QString("At %1, each would fit.").arg(QString::fromStdString(scaleText(scale)));
}

void MapAlgorithm::addOwnResults(const std::vector<Outcome>& outcomes, QVariantMap& results) const {
  std::optional<double> smallest = scale_;
  for (const Outcome& outcome : outcomes) {
    if (outcome.covered()) smallest = std::max(smallest, outcome.solution.scale);
  }
  results["MAP_SCALE"] = smallest ? QVariant(*smallest) : QVariant();
}

void MapAlgorithm::deliverOwn(const Table& sheets, Run& run, Outputs& outputs) {
  if (!outputs.wanted("PDF")) return;
  if (sheets.rows.empty()) {
    return run.warning(run.label("PDF") + " was not written, since there are no sheets.");
  }
  book_.print({sheets, tableOf(targetLayer(), run), frame_.paper}, run, outputs);
}

}  // namespace rectcover::host
