// Asks GDAL itself about a layer that QGIS reads through it, where QGIS would hide a loss.
#pragma once

#include <qgsfeatureid.h>
#include <qgsgeometry.h>

#include <QHash>

#include <functional>

#include "processing/base/gdal_source.h"

class QgsVectorLayer;

namespace rectcover::host {

/// Both checks may run on any thread, and throw QgsProcessingException for a damaged source.
class SourceCheck {
 public:
  /// Call on the layer's thread. Its provider must be "ogr".
  explicit SourceCheck(const QgsVectorLayer& layer);

  /// Looks for damage that a read through QGIS does not report.
  void requireSound() const;
  /// The geometries that the source has but QGIS drops, such as collections with heights. One
  /// of a kind that QGIS cannot hold at all is null.
  [[nodiscard]] QHash<QgsFeatureId, QgsGeometry> droppedGeometries() const;

 private:
  [[nodiscard]] GDALDatasetUniquePtr open() const;
  void scan(const std::function<void(OGRFeature&)>& visit) const;

  GdalSource source_;
  QString name_;
  QString format_;
  QString query_;  ///< Empty unless the layer's filter is a whole SELECT statement.
};

}  // namespace rectcover::host
