// Reads any layer of rectangles, whoever made it.
#pragma once

#include <qgscoordinatetransformcontext.h>

#include <vector>

#include "processing/base/parameters.h"
#include "processing/reading/target_source.h"
#include "rectcover/rectangle.h"

namespace rectcover::host {

/// The three lists run in step.
struct DrawnRectangles {
  std::vector<QgsFeature> features;
  std::vector<Ring> rings;  ///< As drawn, in `crs`.
  /// Empty for a batch in WGS 84, whose sheets are rectangles each in a CRS of its own.
  std::vector<Rectangle> rectangles;
  QgsCoordinateReferenceSystem crs;
};

/// The first value in the field `angle`, or 0.
double angleInFields(std::span<const QgsFeature> features, const QgsFields& fields);
/// A feature's own value there. One that was drawn by hand has none, and takes the layout's.
double angleOf(const QgsFeature& feature, const QgsFields& fields, double layoutAngle);

class RectangleLayer {
 public:
  RectangleLayer() = default;
  /// Call on the main thread.
  explicit RectangleLayer(const Run& run, const QString& parameter = "RECTANGLES");

  /// The CRS parameter, with its meaning for a layout that exists.
  static parameter::Definition* newCrsParameter();

  [[nodiscard]] const LayerSource& layer() const { return layer_; }
  /// Works in the CRS that the user gave or else in the one in which the features are the truest
  /// rectangles: their own, the one that their field `crs` names, or that of `target`, if there is
  /// one. Throws, naming the feature, if there is none in which all are rectangles.
  [[nodiscard]] DrawnRectangles read(const TargetSource* target, Reporter& reporter) const;
  /// The same for some of the layer's features.
  [[nodiscard]] DrawnRectangles read(std::vector<QgsFeature> features, const TargetSource* target,
                                     Reporter& reporter) const;

  /// The layer's fields and a feature's values, less those in `leftOut` and a file's own row id.
  [[nodiscard]] QgsFields fieldsWithout(const QgsFields& leftOut) const;
  [[nodiscard]] static QgsAttributes valuesOf(const QgsFeature& feature, const QgsFields& fields);
  /// A feature's shape as a plain polygon in the layer's own CRS.
  [[nodiscard]] QgsGeometry polygonOf(const QgsFeature& feature) const;

 private:
  struct Fit;
  [[nodiscard]] Fit fitIn(const QgsCoordinateReferenceSystem& crs,
                          std::span<const QgsFeature> features, Reporter& reporter) const;
  [[nodiscard]] Ring outlineOf(const QgsFeature& feature) const;
  [[nodiscard]] QString titleOf(const QgsFeature& feature) const;

  LayerSource layer_;
  QgsCoordinateReferenceSystem givenCrs_;
  QgsCoordinateTransformContext transformContext_;
};

}  // namespace rectcover::host
