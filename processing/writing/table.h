#pragma once

#include <qgsattributes.h>
#include <qgscoordinatereferencesystem.h>
#include <qgsfeature.h>
#include <qgsfields.h>
#include <qgsgeometry.h>

#include <vector>

#include "processing/base/compat.h"

namespace rectcover::host {

struct Row {
  QgsGeometry geometry;
  QgsAttributes attributes = {};
  QgsFeatureId id = FID_NULL;  ///< If it was read from a layer.
};

/// An output layer, complete in memory before anything is written.
struct Table {
  compat::WkbType geometryType = compat::WkbType::NoGeometry;
  QgsCoordinateReferenceSystem crs = QgsCoordinateReferenceSystem();
  QgsFields fields = {};
  std::vector<Row> rows = {};

  [[nodiscard]] bool hasGeometry() const { return geometryType != compat::WkbType::NoGeometry; }
  [[nodiscard]] QgsFeature featureOf(const Row& row) const {
    QgsFeature feature(fields);
    feature.setGeometry(row.geometry);
    feature.setAttributes(row.attributes);
    return feature;
  }
};

}  // namespace rectcover::host
