// QGIS never finishes drawing a raster on a map across which the raster's coordinates jump, as
// longitudes do at the antimeridian and round a pole.
#pragma once

#include <qgslayoutitemmap.h>

#include <set>

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// While it lives, the map shows copies of such rasters that GDAL has warped. Those that GDAL does
/// not read are left out, with a warning. For the main thread.
class SeamGuard {
 public:
  SeamGuard(QgsLayoutItemMap& map, std::set<QString>& warnings);
  ~SeamGuard();
  SeamGuard(const SeamGuard&) = delete;
  SeamGuard& operator=(const SeamGuard&) = delete;

 private:
  QgsLayoutItemMap& map_;
  QList<QgsMapLayer*> layers_;
  bool keepsLayers_;
  bool followsTheme_;
  bool isChanged_ = false;
  QObject copies_;
  QStringList files_;
};

/// For the print layouts, which have no such guard. For the main thread.
QStringList seamWarningsFor(const QList<QgsMapLayer*>& layers, const BookPlan& plan,
                            const QgsCoordinateTransformContext& context);

}  // namespace rectcover::host::book
