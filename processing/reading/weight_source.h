// The parameter WEIGHT_FIELD: what each feature of the target counts for in a share.
#pragma once

#include <span>

#include "processing/reading/amounts.h"

namespace rectcover::host {

/// It keeps no reference to the run, and is safe on several threads at once.
class WeightSource {
 public:
  WeightSource() = default;
  WeightSource(const Run& run, const LayerSource& layer);

  /// The target's features must then be kept apart.
  [[nodiscard]] bool isGiven() const { return static_cast<bool>(field_); }
  /// `shapes` are the features' own, if they are kept apart. Empty if the target is to count by
  /// its size.
  [[nodiscard]] Weights of(std::span<const QgsFeature> features, std::span<const Target> shapes,
                           const Target& target, bool keepsWhole) const;
  /// Throws, naming two of the features, for a mixed target that has no weights.
  void requireShares(std::span<const QgsFeature> features, const Target& target,
                     const Weights& weights) const;

 private:
  AmountField field_;
  QString label_;
  QString layerName_;
};

}  // namespace rectcover::host
