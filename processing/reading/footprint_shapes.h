// Turns a candidate's geometry into the polygons of a footprint, or says why it cannot.
#pragma once

#include <span>
#include <vector>

#include "processing/reading/valid_target.h"

namespace rectcover::host {

/// How far chords may lie from these features' arcs. All take the same, so that shared arcs agree.
double chordDeviationFor(std::span<const QgsFeature> features);

class FootprintReader {
 public:
  FootprintReader(const QString& layerName, OnInvalid onInvalid, bool inDegrees, Reporter& reporter)
      : shapes_(layerName, onInvalid, reporter),
        layerName_(layerName),
        repairs_(onInvalid == OnInvalid::Repair),
        inDegrees_(inDegrees),
        reporter_(reporter) {}

  /// Valid, and with disjoint interiors. Empty if the feature is skipped.
  std::vector<Polygon> polygonsOf(const QgsFeature& feature, double deviation);
  void reportSkipped();

 private:
  /// The feature, or one whose edges take the short way across the antimeridian.
  QgsFeature withoutJumps(const QgsFeature& feature, double deviation);
  [[nodiscard]] QString titleOf(const QgsFeature& feature) const;

  ShapeReader shapes_;
  QString layerName_;
  bool repairs_;
  bool inDegrees_;
  Reporter& reporter_;
  QStringList unwrapped_;
  QStringList collapsed_;
};

}  // namespace rectcover::host
