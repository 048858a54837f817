#include "processing/running/map_pages.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "processing/base/crs_unit.h"
#include "processing/base/wording.h"
#include "processing/book/book_parameters.h"
#include "processing/crs/upright.h"
#include "processing/crs/working_crs.h"
#include "processing/running/summary.h"

namespace rectcover::host {
namespace {

enum class Orientation : std::uint8_t { AsGiven, Portrait, Landscape, Mixed };

double unitsPerMetreIn(const QgsCoordinateReferenceSystem& crs, Run& run) {
  if (isAngular(crs)) {
    throw QgsProcessingException(
        QString("Sheets have no one scale in %1, which is in degrees. Give a projected CRS as %2, "
                "or none to have one picked.")
            .arg(identifierOf(crs), run.label("CRS")));
  }
  const std::optional<double> metres = metresPerUnit(crs);
  if (!metres) run.warning("For the scale, the coordinates are taken to be metres.");
  return 1 / metres.value_or(1);
}

/// Takes off the last digits that a division leaves.
double withoutNoise(double value) { return QString::number(value, 'g', 7).toDouble(); }

std::vector<parameter::Definition*> newPaperParameters() {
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

/// The names go with the sheets, so that a book that is printed later has them too.
void addBookNames(const QHash<QgsFeatureId, QString>& names, Table& sheets) {
  if (!sheets.fields.append(compat::textField("book_name"))) return;
  const int target = sheets.fields.lookupField("target");
  for (Row& row : sheets.rows) {
    const auto name = names.find(row.attributes[target].toLongLong());
    row.attributes << (name == names.end() ? QVariant() : *name);
  }
}

}  // namespace

parameter::List MapPages::parameters(CoverDialog dialog) {
  parameter::List parameters = coverParameters(newPaperParameters(), dialog);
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
  QString last = "TITLE";
  for (parameter::Definition* definition : book::newPrintParameters()) {
    parameters.insertAfter(std::exchange(last, definition->name()), definition);
  }
  // It is of no use to a map maker, but scripts may ask for it.
  parameter::Definition& witnesses = parameters.at("WITNESSES");
  witnesses.setFlags(witnesses.flags() | compat::kHidden);
  return parameters;
}

std::vector<QgsProcessingOutputDefinition*> MapPages::newResults() {
  std::vector<QgsProcessingOutputDefinition*> results = coverResults({});
  results.insert(results.begin(),
                 new QgsProcessingOutputNumber("MAP_SCALE", "Scale of the sheets"));
  return results;
}

void MapPages::orientFrame(const std::optional<DrawnBook>& book, const Run& run) {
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
void MapPages::followStart(const DrawnBook& book, Run& run) {
  const double longSide = std::max(frame_.width, frame_.height);
  if (!hasScale()) {
    scale_ = book.scale.value_or(withoutNoise(1000 * book.longSide / longSide));
    run.info(QString("The scale is that of the existing sheets, %1.")
                 .arg(QString::fromStdString(scaleText(*scale_))));
  }
  const bool isTheirScale = book.scale && (scaleVaries_ || book.scale == scale_);
  if (!isTheirScale || run.isSet("LAYOUT") || run.isSet("FRAME_WIDTH")) return;
  const double width = withoutNoise(1000 * book.longSide / *book.scale);
  const double height = withoutNoise(1000 * book.shortSide / *book.scale);
  const double shortSide = std::min(frame_.width, frame_.height);
  if (std::abs(width / longSide - 1) + std::abs(height / shortSide - 1) > 1e-3) {
    frame_ = {width, height, "that of the existing sheets"};
  }
}

/// An edition stays in the CRS of its sheets, since a new border may suggest another projection.
/// Otherwise north goes to the top, unless sheets that exist or an extent tie the work to the
/// layer's own CRS.
void MapPages::chooseCrs(const std::optional<DrawnBook>& existing, Run& run) {
  if (run.crs("CRS").isValid() || defaultCrs().isValid()) return;
  if (existing && run.flag("KEEP_NUMBERS") && !isAngular(existing->crs)) {
    chosenCrs_ = existing->crs;
    return;
  }
  const QgsCoordinateReferenceSystem own = LayerSource(run, "INPUT").crs();
  if (run.isSet("WITHIN") || (existing && existing->crs == own)) return;
  const QgsCoordinateReferenceSystem upright = uprightCrsOf(own);
  if (upright == own) return;
  chosenCrs_ = upright;
  run.info(
      wording::tr("The axes of %1 point west or south. So that north is at the top, the sheets "
                  "are made in %2.")
          .arg(crsTitleOf(own), crsTitleOf(upright)));
}

MapPages::MapPages(Run& run, const std::optional<DrawnBook>& existing) : frame_(mapFrameOf(run)) {
  if (run.flag("EACH_FEATURE")) names_.emplace(run);
  const MapFrame given = frame_;
  if (run.isSet("PAGES")) pages_ = static_cast<std::size_t>(std::max(0, run.whole("PAGES")));
  scaleVaries_ = variesByFeature(run, "SCALE");
  if (run.isSet("SCALE") && !scaleVaries_) scale_ = run.number("SCALE");
  if (existing) followStart(*existing, run);
  orientFrame(existing, run);
  chooseCrs(existing, run);
  book::allowForGutter(frame_, mixed_, run);
  book_ = Book::ofSheets(run, given, !mixed_ && frame_.width == given.width);
  if (!hasScale() && !pages_) scale_ = frame_.scale;
  if (!hasScale() && !pages_) {
    throw QgsProcessingException(QString("Give a %1, or a %2 for which to find the largest scale.")
                                     .arg(run.label("SCALE"), run.label("PAGES")));
  }
}

QgsCoordinateReferenceSystem MapPages::defaultCrs() const {
  return frame_.crs.isValid() && !isAngular(frame_.crs) ? frame_.crs : chosenCrs_;
}

Size MapPages::sheetAt(double scale) const {
  return {frame_.width * scale / 1000 * unitsPerMetre_,
          frame_.height * scale / 1000 * unitsPerMetre_, pages_};
}

void MapPages::fillIn(Request& request, const QgsCoordinateReferenceSystem& unitCrs, Run& run) {
  unitsPerMetre_ = unitsPerMetreIn(unitCrs, run);
  rounding_ = static_cast<Rounding>(run.choice("ROUNDING"));
  request.problem.goal = hasScale() ? Goal::Fewest : Goal::SmallestFactor;
  request.problem.quarterTurns = mixed_;
  request.whatWouldHold = [this](const Size& size, const Solution& solution, const auto& /*unit*/) {
    return scaleThatWouldHold(size, solution);
  };

  const QString scale = scale_ >= 1 ? QString::fromStdString(" at " + scaleText(*scale_)) : "";
  run.info(QString("The map frame is %1 × %2 mm (%3)%4.")
               .arg(QString::number(frame_.width), QString::number(frame_.height), frame_.origin,
                    scale));
  if (frame_.crs.isValid() && (isAngular(frame_.crs) || frame_.crs != unitCrs)) {
    run.warning(QString("The layout's map is in %1. Give it the sheets' CRS before printing, or "
                        "they will not fit it.")
                    .arg(identifierOf(frame_.crs)));
  }
}

PageScale MapPages::fit(Request& request, const TargetValues& values, const Run& run) const {
  const std::optional<double> scale = scaleVaries_ ? values.value("SCALE") : scale_;
  if (scale && !(*scale >= 1)) {
    throw QgsProcessingException(
        QString("%1 is %2, but must be at least 1: give 25000 for 1:25,000.")
            .arg(run.label("SCALE"), QString::number(*scale)));
  }
  if (values.value("OVERLAP_MM") > 0 && values.value("OVERLAP") > 0) {
    throw QgsProcessingException(
        QString("%1 and %2 are two ways to give the overlap. Give only one.")
            .arg(run.label("OVERLAP_MM"), run.label("OVERLAP")));
  }
  if (values.value("OVERLAP_MM") >= std::min(frame_.width, frame_.height)) {
    throw QgsProcessingException(
        QString("%1 leaves nothing of a map frame of %2 × %3 mm. Give less.")
            .arg(run.label("OVERLAP_MM"), QString::number(frame_.width),
                 QString::number(frame_.height)));
  }
  AskedDemands& demands = request.demands;
  demands.overlapOnPaper = values.value("OVERLAP_MM") / 1000 * unitsPerMetre_;
  if (scale) demands.overlap += values.value("OVERLAP_MM") * *scale / 1000 * unitsPerMetre_;
  request.stock.sizes = {sheetAt(scale.value_or(1))};
  return {scale, {pages_.value_or(1), rounding_, demands.overlapOnPaper}};
}

QString MapPages::tooFewPages(Status status, double scale, std::size_t enough) const {
  const QString pages = wording::counted(pages_.value_or(0), "page");
  const QString verdict = status == Status::Impossible
                              ? "The target does not fit on %1 at %2"
                              : "No way was found to fit the target on %1 at %2";
  return (verdict + "; %3 would do. Allow that many, or leave out the scale to find one that fits.")
      .arg(pages, QString::fromStdString(scaleText(scale)), wording::counted(enough, "page"));
}

QString MapPages::scaleThatWouldHold(const Size& size, const Solution& solution) const {
  Size sheet = solution.sizes.front();
  // With mixed orientation, `size` has its longer side first.
  if (mixed_ && sheet.width < sheet.height) std::swap(sheet.width, sheet.height);
  const double factor = std::max(size.width / sheet.width, size.height / sheet.height);
  const double scale = roundScale(solution.scale.value_or(1) * factor, rounding_);
  return QString("At %1, each would fit.").arg(QString::fromStdString(scaleText(scale)));
}

QVariantMap MapPages::execute(CoverJob& job, const Request& request, Run& run, Outputs& outputs) {
  const auto finish = [&](const std::vector<Outcome>& outcomes, Table& sheets,
                          QVariantMap& results) {
    std::optional<double> smallest = scale_;
    for (const Outcome& outcome : outcomes) {
      if (outcome.answered()) smallest = std::max(smallest, outcome.solution.scale);
    }
    results["MAP_SCALE"] = orNull(smallest);
    if (names_) addBookNames(names_->of(job.layer(), run), sheets);
    if (!outputs.wanted("PDF")) return;
    if (sheets.rows.empty())
      return run.warning(run.label("PDF") + " was not written, since there are no sheets.");
    book_.print({sheets, tableOf(job.layer(), run), frame_.paper}, run, outputs);
  };
  return job.execute(request, run, outputs, finish);
}

}  // namespace rectcover::host
