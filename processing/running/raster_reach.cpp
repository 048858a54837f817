#include "processing/running/raster_reach.h"

#include "processing/base/wording.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {

void checkRasterReach(const Target& target, const Request& request, Reporter& reporter) {
  if (!request.pixels) return;
  const Frame& frame = request.pixels->frame();
  const auto placeBeyond = [&](const Box& extent) {
    const Box allowed = grown(extent, toleranceOf(target) / 2);
    QString place;
    forEachVertex(target, [&](Point point) {
      if (place.isEmpty() && !contains(allowed, frame.fromMap(point)))
        place = wording::place(point);
    });
    return place;
  };
  // The solver would name the place in the frame's coordinates.
  const std::optional<Extent>& within = request.problem.within;
  if (const QString place = within && within->strict ? placeBeyond(within->box) : QString();
      !place.isEmpty()) {
    throw QgsProcessingException(
        QString("The target reaches beyond the extent to stay within, at (%1). Clip it to the "
                "raster or the extent first.")
            .arg(place));
  }
  if (const QString place = placeBeyond(request.pixels->extent()); !place.isEmpty()) {
    reporter.warning(
        QString("The target reaches beyond raster '%1', at (%2). Tiles there lie "
                "partly or wholly off the image. To avoid that, clip the target to it.")
            .arg(request.pixels->name(), place));
  }
}

}  // namespace rectcover::host
