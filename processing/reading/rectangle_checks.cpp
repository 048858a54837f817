#include "processing/reading/rectangle_checks.h"

#include <cmath>
#include <set>
#include <utility>

#include "processing/base/crs_unit.h"
#include "processing/base/wording.h"
#include "processing/crs/working_crs.h"
#include "processing/reading/remembered_demands.h"
#include "processing/reading/same_layer.h"

namespace rectcover::host {
namespace {

/// OVERLAP_MM on the map, at the one scale that the rectangles name.
double paperOverlapOn(const DrawnRectangles& drawn, const LayerSource& layer, const Run& run) {
  if (run.number("OVERLAP") > 0) {
    throw QgsProcessingException(
        wording::tr("%1 and %2 are two ways to give the overlap. Give only one.")
            .arg(run.label("OVERLAP_MM"), run.label("OVERLAP")));
  }
  std::set<double> scales;
  for (const QgsFeature& feature : drawn.features) {
    const double scale = textIn(feature, "scale").toDouble();
    if (scale > 0 && std::isfinite(scale)) scales.insert(scale);
  }
  QString lack;
  if (scales.empty())
    lack = wording::tr("have no field 'scale' with a value. Number pages sets it");
  if (scales.size() > 1) lack = wording::tr("have several. Select those of one scale");
  if (isAngular(drawn.crs)) lack = wording::tr("are in degrees. Select those of one projection");
  if (!lack.isEmpty()) {
    throw QgsProcessingException(
        wording::tr("%1 needs one scale, but the features of '%2' %3, or give %4.")
            .arg(run.label("OVERLAP_MM"), layer.name(), lack, run.label("OVERLAP")));
  }
  return run.number("OVERLAP_MM") * *scales.begin() / 1000 *
         (1 / metresPerUnit(drawn.crs).value_or(1));
}

}  // namespace

parameter::Definition* newPaperOverlapParameter() {
  return parameter::optional(parameter::number(
      "OVERLAP_MM", wording::tr("Overlap on paper (mm)"), 0, 0,
      wording::tr("Neighbouring pages repeat a band of the map this wide, at the scale in their "
                  "field 'scale'. Leave it at 0 to keep the overlap that they were made with.")));
}

void refuseOwnTarget(const TargetSource& target, Run& run) {
  if (isSameLayer("INPUT", "RECTANGLES", run)) {
    throw QgsProcessingException(
        QString("%1 and %2 are both '%3', and any layer covers itself. Choose the area that must "
                "be covered as the target.")
            .arg(run.label("INPUT"), run.label("RECTANGLES"), target.layer().name()));
  }
}

AskedDemands demandsOn(const DrawnRectangles& drawn, const LayerSource& layer, Run& run) {
  AskedDemands given = DemandOptions(run).with(constantValues(run), run);
  if (run.number("OVERLAP_MM") > 0) given.overlap = paperOverlapOn(drawn, layer, run);
  given.inExtent = run.isSet("WITHIN");
  const RememberedDemands remembered(run, layer, drawn.features);
  if (drawn.rectangles.size() == drawn.features.size())
    return remembered.addedTo(given, drawn.crs, {}, run);
  if (remembered.hasAny()) {
    run.warning(wording::tr("The margin, overlaps and whole features that '%1' remembers are not "
                            "checked, since its targets each have a CRS of their own. Select or "
                            "filter the features of one target.")
                    .arg(layer.name()));
  }
  return given;
}

void checkDistanceUnit(const QgsCoordinateReferenceSystem& crs, Run& run) {
  if (!isAngular(crs) || run.crs("CRS").isValid()) return;
  if (DemandOptions(run).with(constantValues(run), run).hasLengths()) {
    throw QgsProcessingException(
        QString("The rectangles are judged in degrees, so the margin and the overlap would be "
                "degrees too. If that is meant, give %1 as %2.")
            .arg(identifierOf(crs), run.label("CRS")));
  }
  run.info("The rectangles are judged in degrees, and so distances and areas are in degrees.");
}

void checkOverlapFits(const DrawnRectangles& drawn, const AskedDemands& demands, const Run& run) {
  if (demands.laps.areShares) return;
  const double angle = commonAngle(drawn.rectangles);
  const auto [alongWidth, alongHeight] = demands.overlaps();
  for (const Rectangle& rectangle : drawn.rectangles) {
    double width = rectangle.box.width();
    double height = rectangle.box.height();
    if (std::abs(std::remainder(rectangle.angle - angle, 180)) > 45) std::swap(width, height);
    if (width > alongWidth && height > alongHeight) continue;
    const bool isWidth = width <= alongWidth;
    const char* own = isWidth ? "OVERLAP_X" : "OVERLAP_Y";
    if (!run.isSet(own) && run.number("OVERLAP_MM") > 0) {
      throw QgsProcessingException(
          wording::tr("%1 leaves nothing of a rectangle. Give less.").arg(run.label("OVERLAP_MM")));
    }
    throw QgsProcessingException(
        QString("%1 is %2, but a rectangle has a side of only %3. Give less.")
            .arg(run.label(run.isSet(own) ? own : "OVERLAP"))
            .arg(isWidth ? alongWidth : alongHeight)
            .arg(isWidth ? width : height));
  }
}

bool isLockValue(const QVariant& value, const QString& title) {
  const QString text = value.toString().trimmed().toLower();
  if (value.isNull() || QStringList{"", "false", "f", "no", "n"}.contains(text)) return false;
  if (QStringList{"true", "t", "yes", "y", "x", "locked"}.contains(text)) return true;
  bool isNumber = false;
  const double number = text.toDouble(&isNumber);
  if (isNumber) return number != 0;
  throw QgsProcessingException(
      QString("%1 has '%2' in its lock field. Use 1 or 0, true or false, yes or no.")
          .arg(title, value.toString()));
}

}  // namespace rectcover::host
