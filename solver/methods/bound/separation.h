// The separation problem of the row generation: which samples are covered less than once?
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/bound/sample_grid.h"
#include "solver/methods/bound/samples.h"

namespace rectcover::bound {

/// Finds the samples that a fractional cover leaves most bare.
class SamplePool {
 public:
  SamplePool() = default;
  SamplePool(std::vector<Sample> samples, Budget& budget);

  /// In each cell of the given size, the sample that the least share of the cover holds, with that
  /// share as its weight, if it is below `depth`.
  [[nodiscard]] std::vector<WeightedSpot> mostViolated(std::span<const WeightedWindow> cover,
                                                       Span cell, double depth,
                                                       Budget& budget) const;
  [[nodiscard]] std::size_t size() const { return samples_.size(); }

 private:
  std::vector<Sample> samples_;  ///< Row by row. Each x is a place in `columns_`.
  std::vector<std::int32_t> columns_;
};

}  // namespace rectcover::bound
