#pragma once

#include <qgsfeature.h>
#include <qgsprocessingutils.h>

#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "processing/base/crs_unit.h"
#include "processing/base/run.h"

namespace rectcover::host {

/// Empty if the value is NULL, or if there is no such field.
inline QString textIn(const QgsFeature& feature, const char* field) {
  const QVariant value = feature.attribute(feature.fields().lookupField(field));
  return value.isNull() ? QString() : value.toString();
}

/// A layer parameter, with the user's selection and filter. A path to a GPX, KML or KMZ file
/// stands for all its layers.
class LayerSource {
 public:
  LayerSource() = default;
  /// Call on the main thread.
  LayerSource(const Run& run, const QString& parameter);

  explicit operator bool() const { return readAll_ != nullptr; }
  [[nodiscard]] const QString& name() const { return name_; }
  /// Invalid if the layer has none, or only a placeholder.
  [[nodiscard]] const QgsCoordinateReferenceSystem& crs() const { return crs_; }
  /// The unit that a CAD drawing without a CRS declares.
  [[nodiscard]] const std::optional<LengthUnit>& drawingUnit() const { return drawingUnit_; }
  [[nodiscard]] const QgsFields& fields() const { return fields_; }
  /// Whether the user's Processing setting is to skip invalid geometries.
  [[nodiscard]] bool skipsInvalid() const { return skipsInvalid_; }
  /// The index of the field that a parameter names, or -1 if it is not set.
  [[nodiscard]] int fieldIndex(const Run& run, const QString& parameter) const;
  /// That of one of several fields that it names.
  [[nodiscard]] int fieldIndex(const Run& run, const QString& parameter,
                               const QString& field) const;

  /// Every feature, valid or not, in the layer's order. Throws QgsProcessingException if the
  /// read ends early.
  [[nodiscard]] std::vector<QgsFeature> read(
      Reporter& reporter, std::size_t maxVertices = std::numeric_limits<std::size_t>::max()) const;

 private:
  std::function<void(const std::function<void(const QgsFeature&)>&)> readAll_;
  QString name_;
  QgsCoordinateReferenceSystem crs_;
  std::optional<LengthUnit> drawingUnit_;
  QgsFields fields_;
  QString otherLayers_;  ///< A warning about the file's layers that are not read.
  bool selectedOnly_ = false;
  bool skipsInvalid_ = false;
};

}  // namespace rectcover::host
