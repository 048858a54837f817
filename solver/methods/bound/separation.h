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
  /// Rectangles are about `typical` in size.
  SamplePool(std::span<const Sample> samples, Span typical, Budget& budget);

  /// In each cell of a grid with `perSide` cells along a typical side, the sample that the least
  /// share of the cover holds, with that share as its weight, if it is below `depth`.
  [[nodiscard]] std::vector<WeightedSpot> mostViolated(std::span<const WeightedWindow> cover,
                                                       std::int64_t perSide, double depth,
                                                       Budget& budget) const;
  [[nodiscard]] std::size_t size() const { return xs_.size(); }

 private:
  /// Samples from left to right. A window that spans its height takes no work for each of them.
  struct Layer {
    std::size_t first = 0;
    std::size_t end = 0;
    std::int32_t lowest = 0;
    std::int32_t highest = 0;
  };
  class RowSearch;

  Span period_;
  std::vector<std::int32_t> xs_;
  std::vector<std::int32_t> ys_;
  std::vector<Layer> layers_;
  /// A row is the layers within one period. These are the highest y and the first layer of each.
  std::vector<std::int32_t> topsOfRows_;
  std::vector<std::size_t> firstLayers_;
};

}  // namespace rectcover::bound
