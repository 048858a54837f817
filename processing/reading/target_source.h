#pragma once

#include <qgscoordinatetransformcontext.h>

#include <span>

#include "processing/reading/layer_source.h"
#include "processing/reading/valid_target.h"

namespace rectcover::host {

/// A target in its working CRS, which is invalid if the layer has none.
struct WorkingTarget : TracedTarget {
  QgsCoordinateReferenceSystem crs;
};

/// Reads INPUT as the parameters CRS and REPAIR ask.
class TargetSource {
 public:
  TargetSource() = default;
  /// Call on the main thread. A valid `defaultCrs` is the working CRS unless the user gives one.
  explicit TargetSource(Run& run, const QgsCoordinateReferenceSystem& defaultCrs = {});

  [[nodiscard]] const LayerSource& layer() const { return layer_; }
  /// Whether each target gets a local projection of its own.
  [[nodiscard]] bool picksCrs() const { return picksCrs_; }
  /// The working CRS or, if that is yet to be picked, one with the same unit.
  [[nodiscard]] QgsCoordinateReferenceSystem unitCrs() const;
  /// Replaces the working CRS, if `crs` is valid.
  void workIn(const QgsCoordinateReferenceSystem& crs);

  /// All features as one target.
  [[nodiscard]] WorkingTarget read(Reporter& reporter) const;
  /// Some features as one target. Safe on several threads at once.
  [[nodiscard]] WorkingTarget targetOf(std::span<const QgsFeature> features,
                                       Reporter& reporter) const;

 private:
  LayerSource layer_;
  QgsCoordinateReferenceSystem crs_;
  QgsCoordinateTransformContext transformContext_;
  OnInvalid onInvalid_ = OnInvalid::Refuse;
  bool picksCrs_ = false;
};

}  // namespace rectcover::host
