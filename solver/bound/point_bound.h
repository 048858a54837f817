// Proved lower bounds on the total cost of any cover. See docs/bounds.md.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/core/budget.h"
#include "solver/core/instance.h"

namespace rectcover {

/// The cost of the cheapest part of the stock that has the target's area, if rectangles could be
/// cut. Rounded up where all costs are whole. `costs` has one entry for each row of sizes.
double areaBound(const Instance& instance, std::span<const double> costs);

/// Weights points of the target so that no placement holds more than it costs. The total weight
/// is then a bound. Deterministic, for a given seed and sequence of calls.
class PointBound {
 public:
  /// `costs` has one entry for each row of sizes: all 1 for a count. The instance must outlive
  /// this object. All real work is left to advance().
  PointBound(const Instance& instance, std::vector<double> costs, std::uint64_t seed);
  PointBound(PointBound&&) noexcept;
  PointBound& operator=(PointBound&&) noexcept;
  ~PointBound();

  /// Works until the budget is used up or the bound is finished.
  void advance(Budget& budget);
  /// No cover costs less. It never falls, and is rounded up where all costs are whole.
  [[nodiscard]] double value() const;
  /// Names the best cover so far. It steers the work; the proof never rests on it.
  void aimAt(double bestKnownCost, std::span<const Placement> cover);
  /// More work will not raise the bound usefully.
  [[nodiscard]] bool finished() const;

 private:
  class Work;
  std::unique_ptr<Work> work_;
};

}  // namespace rectcover
