// The separation problem of the row generation: which samples are covered less than once?
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/bound/sample_grid.h"
#include "solver/bound/samples.h"

namespace rectcover::bound {

/// A fraction of a placed rectangle.
struct SharedWindow {
  Window window;
  double share = 0;
};

struct BareSpot {
  GridPoint spot;
  double depth = 0;  ///< The sum of the shares that hold it.
};

/// Finds the samples that a fractional cover leaves most bare.
class SamplePool {
 public:
  SamplePool() = default;
  SamplePool(std::vector<Sample> samples, Budget& budget);

  /// In each cell of the given size, the sample with the least cover, if that is below `depth`.
  [[nodiscard]] std::vector<BareSpot> mostViolated(std::span<const SharedWindow> cover, Span cell,
                                                   double depth, Budget& budget) const;
  [[nodiscard]] std::size_t size() const { return samples_.size(); }

 private:
  std::vector<Sample> samples_;  ///< Row by row. Each x is a place in `columns_`.
  std::vector<std::int32_t> columns_;
};

}  // namespace rectcover::bound
