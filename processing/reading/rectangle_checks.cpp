#include "processing/reading/rectangle_checks.h"

#include <algorithm>

#include "processing/crs/working_crs.h"
#include "processing/reading/same_layer.h"

namespace rectcover::host {

void refuseOwnTarget(const TargetSource& target, Run& run) {
  if (isSameLayer("INPUT", "RECTANGLES", run)) {
    throw QgsProcessingException(
        QString("%1 and %2 are both '%3', and any layer covers itself. Choose the area that must "
                "be covered as the target.")
            .arg(run.label("INPUT"), run.label("RECTANGLES"), target.layer().name()));
  }
}

void checkDistanceUnit(const QgsCoordinateReferenceSystem& crs, Run& run) {
  if (!crs.isGeographic() || run.crs("CRS").isValid()) return;
  if (run.number("MARGIN") > 0 || run.number("OVERLAP") > 0) {
    throw QgsProcessingException(
        QString("The rectangles are judged in degrees, so the margin and the overlap would be "
                "degrees too. If that is meant, give %1 as %2.")
            .arg(identifierOf(crs), run.label("CRS")));
  }
  run.info("The rectangles are judged in degrees, and so distances and areas are in degrees.");
}

void checkOverlapFits(const DrawnRectangles& drawn, const Run& run) {
  const double overlap = run.number("OVERLAP");
  for (const Rectangle& rectangle : drawn.rectangles) {
    const double side = std::min(rectangle.box.width(), rectangle.box.height());
    if (side > overlap) continue;
    throw QgsProcessingException(
        QString("%1 is %2, but a rectangle has a side of only %3. Give less.")
            .arg(run.label("OVERLAP"))
            .arg(overlap)
            .arg(side));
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
