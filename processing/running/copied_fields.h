// The parameter COPY_FIELDS.
#pragma once

#include <span>
#include <vector>

#include "processing/reading/layer_source.h"

namespace rectcover::host {

class CopiedFields {
 public:
  CopiedFields() = default;
  CopiedFields(const Run& run, const LayerSource& layer);

  /// The fields, under names that none of `taken` has.
  [[nodiscard]] QgsFields beside(QgsFields taken, Reporter& reporter) const;
  /// One target's values. Where its features differ, the value is NULL.
  [[nodiscard]] QgsAttributes valuesOf(std::span<const QgsFeature> features);
  /// Names the fields in which that has happened.
  void warnOfDifferences(Run& run) const;

 private:
  QgsFields fields_;
  std::vector<int> indices_;
  QStringList differing_;
};

}  // namespace rectcover::host
