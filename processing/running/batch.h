// One cover for each feature or group, on all cores.
#pragma once

#include <qgsfeature.h>

#include <cstdint>
#include <functional>
#include <vector>

#include "processing/reading/layer_source.h"
#include "processing/running/request.h"

namespace rectcover::host {

struct BatchTarget {
  QVariant key;
  std::vector<QgsFeature> features;
  TargetValues values = {};
  QString error = {};  ///< Why it has no values.
};

/// The parameters EACH_FEATURE, GROUP_FIELD and SHARD.
class Batch {
 public:
  Batch() = default;
  Batch(const Run& run, const LayerSource& layer);

  [[nodiscard]] bool isAskedFor() const { return eachFeature_ || groupField_ >= 0; }
  /// The output field that holds a target's key.
  [[nodiscard]] QgsField keyField() const;

  /// Called on several threads at once. What it throws becomes Outcome::error.
  using Cover = std::function<Outcome(const BatchTarget&, const Limits&, Reporter&)>;
  /// This shard's, in the order of their keys.
  [[nodiscard]] std::vector<BatchTarget> targetsOf(const LayerSource& layer, Run& run) const;
  /// The outcomes run in step with the targets.
  std::vector<Outcome> coverAll(const std::vector<BatchTarget>& targets, const Limits& limits,
                                const Cover& cover, Run& run) const;

 private:
  [[nodiscard]] std::uint64_t seedOf(const BatchTarget& target, std::uint64_t seed) const;

  bool eachFeature_ = false;
  int groupField_ = -1;
  QMetaType::Type keyType_ = QMetaType::LongLong;
  std::size_t shard_ = 1;
  std::size_t shardCount_ = 1;
};

}  // namespace rectcover::host
