// Costs and weights, which are read from a field of each feature.
#pragma once

#include <qgsfeature.h>

#include "processing/reading/layer_source.h"

namespace rectcover::host {

/// The field that a parameter names.
class AmountField {
 public:
  AmountField() = default;
  AmountField(const Run& run, const LayerSource& layer, const QString& parameter);

  explicit operator bool() const { return index_ >= 0; }
  [[nodiscard]] const QString& name() const { return name_; }
  /// Throws, naming the feature, unless its value is a number of at least 0.
  [[nodiscard]] double of(const QgsFeature& feature) const;

 private:
  int index_ = -1;
  QString name_;
  QString label_;
  QString layerName_;
};

}  // namespace rectcover::host
