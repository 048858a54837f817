#pragma once

#include <qgscoordinatetransformcontext.h>

#include <span>
#include <vector>

#include "processing/reading/layer_source.h"
#include "processing/reading/valid_target.h"

namespace rectcover::host {

/// A target whose polygons are all valid, in its working CRS. That is invalid if there is none.
struct WorkingTarget : TracedTarget {
  QgsCoordinateReferenceSystem crs;
};

/// Reads INPUT as the parameters CRS, REPAIR and FILL_RINGS ask. Lines and points keep the order
/// of their features.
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
  /// Replaces the working CRS, if `crs` is valid. `rectanglesCrs` is that of the layer of
  /// rectangles with which the target is to be compared.
  void workIn(const QgsCoordinateReferenceSystem& crs,
              const QgsCoordinateReferenceSystem& rectanglesCrs = {});

  /// All features as one target.
  [[nodiscard]] WorkingTarget read(Reporter& reporter) const;
  /// Some features as one target. Safe on several threads at once.
  [[nodiscard]] WorkingTarget targetOf(std::span<const QgsFeature> features,
                                       Reporter& reporter) const;

 private:
  void warnOfUnknownUnit(Reporter& reporter) const;
  [[nodiscard]] std::vector<QgsCoordinateTransform> transformsTo(
      const QgsCoordinateReferenceSystem& crs, Reporter& reporter) const;
  void reproject(WorkingTarget& working, Reporter& reporter) const;
  void handleClosedLines(TracedTarget& traced, Reporter& reporter) const;

  LayerSource layer_;
  QgsCoordinateReferenceSystem crs_;
  /// The CRS in which the rectangles are stored, if that may differ from the working CRS.
  QgsCoordinateReferenceSystem rectanglesCrs_;
  QgsCoordinateTransformContext transformContext_;
  OnInvalid onInvalid_ = OnInvalid::Refuse;
  QString fillRingsLabel_;  ///< Empty if the algorithm has no such parameter.
  bool fillsRings_ = false;
  bool keepsFeaturesApart_ = false;
  bool isBatch_ = false;
  bool picksCrs_ = false;
};

}  // namespace rectcover::host
