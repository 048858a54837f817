#pragma once

#include <qgscoordinatetransformcontext.h>

#include <optional>
#include <span>
#include <vector>

#include "processing/reading/layer_source.h"
#include "processing/reading/valid_target.h"

namespace rectcover::host {

/// A target whose polygons are all valid, in its working CRS. That is invalid if there is none.
struct WorkingTarget : TracedTarget {
  QgsCoordinateReferenceSystem crs;
  std::string unit = {};  ///< For messages: that of the CRS or else of the drawing, or empty.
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

  /// If the working CRS is geographic, targets take the longitudes that bring them onto this box.
  void showOn(const Box& box) { shown_ = box; }

  /// For whole features that the parameters do not ask for.
  void keepFeaturesApart() { keepsFeaturesApart_ = true; }

  /// All features as one target.
  [[nodiscard]] WorkingTarget read(Reporter& reporter) const;
  /// Some features as one target. Safe on several threads at once.
  [[nodiscard]] WorkingTarget targetOf(std::span<const QgsFeature> features,
                                       Reporter& reporter) const;

 private:
  void reportUnitWithoutCrs(Reporter& reporter) const;
  [[nodiscard]] std::vector<QgsCoordinateTransform> transformsTo(
      const QgsCoordinateReferenceSystem& crs, Reporter& reporter) const;
  void reproject(WorkingTarget& working, Reporter& reporter) const;
  [[nodiscard]] TracedTarget amongFootprints(const WorkingTarget& working,
                                             Reporter& reporter) const;
  void wrapLongitudes(WorkingTarget& working, Reporter& reporter) const;
  void handleClosedLines(TracedTarget& traced, Reporter& reporter) const;

  LayerSource layer_;
  QgsCoordinateReferenceSystem crs_;
  /// The CRS in which the rectangles are stored, if that may differ from the working CRS.
  QgsCoordinateReferenceSystem rectanglesCrs_;
  QgsCoordinateTransformContext transformContext_;
  std::optional<Box> shown_;
  OnInvalid onInvalid_ = OnInvalid::Refuse;
  QString fillRingsLabel_;  ///< Empty if the algorithm has no such parameter.
  bool fillsRings_ = false;
  bool keepsFeaturesApart_ = false;
  bool isBatch_ = false;
  bool picksCrs_ = false;
  /// The shapes to cover with have sizes. Footprints have none, and degrees suit them as they are.
  bool hasSizes_ = true;
};

}  // namespace rectcover::host
