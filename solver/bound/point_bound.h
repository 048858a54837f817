// Proved lower bounds on the total cost of any cover. See docs/bounds.md.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/base/instance.h"
#include "solver/exact/weights.h"

namespace rectcover {
namespace bound {
class Ascent;
}

/// No part of the stock that has the area to be covered costs less; infinite if none has it.
/// `costs` has one entry for each row of sizes.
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
  /// No cover costs less. It never falls, is whole where all costs are, and is infinite once the
  /// stock is proved too small.
  [[nodiscard]] double value() const { return value_; }
  /// The weights behind the best bound that points gave. Each point is within 3e-9 of the grown
  /// target's longer side from that target, on both axes.
  [[nodiscard]] const std::vector<WeightedPoint>& weightedPoints() const { return points_; }
  /// Names the best cover so far. The work ends when the bound meets its cost.
  void aimAt(double bestKnownCost);
  /// More work will not raise the bound usefully.
  [[nodiscard]] bool finished() const;

 private:
  void start();

  const Instance* instance_;
  std::vector<double> costs_;
  std::uint64_t seed_;
  double value_;
  double bestKnown_ = std::numeric_limits<double>::infinity();
  std::vector<WeightedPoint> points_;
  double provedByPoints_ = 0;
  bool exhausted_ = false;
  std::unique_ptr<bound::Ascent> ascent_;
};

}  // namespace rectcover
