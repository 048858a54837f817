// Proofs that no cover exists which need no search. Each has passed the exact checker. They run to
// the end unless the budget is stopped.
#pragma once

#include <span>

#include "solver/base/budget.h"
#include "solver/base/instance.h"

namespace rectcover {

/// Why no cover exists.
struct Refutation {
  Message reason;                ///< One line that a user can act on.
  std::string proof;             ///< See docs/proofs.md. Empty where none was recorded.
  std::vector<Point> witnesses;  ///< Where the trouble is, in the instance's coordinates.
};

/// Tries area, width and height, far-apart points and bars, in time near-linear in the vertices.
std::optional<Refutation> refuteQuickly(const Instance& instance, Budget& budget);

struct WeightedPoint {
  Point point;
  std::int64_t weight = 0;  ///< From 1 to 2^36.
};

/// Refutes the instance if its stock cannot hold all the weight, wherever it is placed. Points that
/// lie a little off the target are moved onto it; those far off, or without a weight in range, do
/// not count.
std::optional<Refutation> refuteByWeights(const Instance& instance,
                                          std::span<const WeightedPoint> points, Budget& budget);

}  // namespace rectcover
