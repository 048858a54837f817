// Turns features into valid shapes with straight edges, or says why it cannot.
#pragma once

#include <qgsfeature.h>

#include <cstdint>
#include <span>

#include "processing/crs/reprojection.h"
#include "processing/reading/layer_source.h"

namespace rectcover::host {

enum class OnInvalid : std::uint8_t { Refuse, Skip, Repair };

/// What the parameter REPAIR and the user's Processing setting ask for.
OnInvalid onInvalidOf(const Run& run, const LayerSource& layer);

/// Takes features one by one, and keeps count of those that it skips.
class ShapeReader {
 public:
  ShapeReader(QString layerName, OnInvalid onInvalid, Reporter& reporter)
      : layerName_(std::move(layerName)), onInvalid_(onInvalid), reporter_(reporter) {}

  /// Empty if the feature is skipped. Chords stay within `deviation` of any curves.
  Target shapesOf(const QgsFeature& feature, double deviation = 1);
  void reportSkipped();

 private:
  QString layerName_;
  OnInvalid onInvalid_;
  Reporter& reporter_;
  QStringList emptyIds_;
  QStringList invalidIds_;
};

/// All features together, in their own coordinates. Whatever is skipped or repaired is reported.
/// Throws QgsProcessingException, also when nothing is left.
TracedTarget validTarget(std::span<const QgsFeature> features, const QString& layerName,
                         OnInvalid onInvalid, bool keepsApart, Reporter& reporter);

}  // namespace rectcover::host
