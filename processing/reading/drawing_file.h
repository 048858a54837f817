// GPX, KML and KMZ files. To their users each is one drawing, but GDAL splits it into layers.
#pragma once

#include <qgsfeature.h>

#include <functional>
#include <vector>

#include "processing/base/layer_snapshot.h"

namespace rectcover::host {

bool isDrawingFile(const QgsVectorLayer& layer);

/// All layers of such a file as one.
class DrawingFile {
 public:
  /// Call on the main thread, with the file's first layer.
  DrawingFile(QgsVectorLayer& first, const LayerChoice& choice);

  /// Those of all its layers, matched by name.
  [[nodiscard]] const QgsFields& fields() const { return fields_; }
  /// That of the first layer that has one, as an empty folder has none.
  [[nodiscard]] const QgsCoordinateReferenceSystem& crs() const { return crs_; }
  /// Visits the features in the file's order, which for KML is folder by folder. If they come
  /// from several layers, their ids run from 1. Throws QgsProcessingException if any was lost.
  void read(const std::function<void(const QgsFeature&)>& visit) const;

 private:
  void add(QgsVectorLayer& layer, const LayerChoice& choice);
  [[nodiscard]] QgsFeature withAllFields(const QgsFeature& feature) const;

  std::vector<LayerSnapshot> layers_;
  QgsFields fields_;
  QgsCoordinateReferenceSystem crs_;
  QString gpxPath_;  ///< Empty for KML.
  long long limit_;
};

}  // namespace rectcover::host
