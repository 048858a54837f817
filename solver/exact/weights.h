#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "solver/base/budget.h"
#include "solver/base/instance.h"
#include "solver/exact/refutation.h"

namespace rectcover {

struct WeightedPoint {
  Point point;
  std::int64_t weight = 0;  ///< From 1 to 2^36.
};

/// Refutes the instance if its stock cannot hold all the weight, wherever it is placed. Points that
/// lie a little off the target are moved onto it; those far off, or without a weight in range, do
/// not count. Runs to the end unless the budget is stopped. A refutation holds its proof, which has
/// passed the exact checker.
std::optional<Refutation> refuteByWeights(const Instance& instance,
                                          std::span<const WeightedPoint> points, Budget& budget);

}  // namespace rectcover
