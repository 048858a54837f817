#include "processing/reading/given_arrangement.h"

#include <algorithm>
#include <cmath>

#include "processing/base/crs_unit.h"
#include "processing/base/wording.h"
#include "processing/reading/rectangle_checks.h"

namespace rectcover::host {

GivenArrangement arrangementOf(const DrawnRectangles& drawn, const QString& layerName,
                               int lockField, Run& run) {
  // As shares of the shorter side: what rounded coordinates do, and what floating point does.
  constexpr double kRounded = 1e-3;
  constexpr double kExact = 1e-7;
  if (drawn.features.empty()) {
    throw QgsProcessingException(
        QString("'%1' has no rectangles to adjust. Draw some, or let 'Map book sheets' lay them.")
            .arg(layerName));
  }
  if (drawn.rectangles.size() != drawn.features.size()) {
    throw QgsProcessingException(
        QString("The rectangles of '%1' belong to several targets, each in a CRS of its own. "
                "Select or filter those of one target.")
            .arg(layerName));
  }
  GivenArrangement given{{}, {}, commonAngle(drawn.rectangles)};
  double squaredUp = 0;
  for (std::size_t index = 0; index < drawn.features.size(); ++index) {
    const QgsFeature& feature = drawn.features[index];
    const QString title = QString("Feature %1 of '%2'").arg(feature.id()).arg(layerName);
    const Box box = boxInFrame(drawn.rings[index], given.angle);
    const double side = std::min(box.width(), box.height());
    const double misfit = misfitOf(drawn.rings[index], {box, given.angle});
    if (misfit > 2 * kRounded * side) {
      throw QgsProcessingException(
          QString("%1 stands at %2°, and others at %3°, but only rectangles that share one angle "
                  "can be adjusted. Turn it with 'Rotate', or select those of one angle. For pages "
                  "that follow a route, run 'Strip map sheets' again.")
              .arg(title, wording::figure(drawn.rectangles[index].angle),
                   wording::figure(given.angle)));
    }
    if (misfit > kExact * side) squaredUp = std::max(squaredUp, misfit);
    given.boxes.push_back(box);
    given.locked.push_back(isLockValue(feature.attribute(lockField), title));
  }
  if (squaredUp > 0) {
    run.warning(
        QString("Some shapes are off by up to %1 from true rectangles at one angle. Each is "
                "replaced by the smallest such rectangle that holds it.")
            .arg(wording::figure(squaredUp, unitOf(drawn.crs))));
  }
  return given;
}

}  // namespace rectcover::host
