// Turns any weights into a proved bound. Nothing that found the weights needs to be trusted.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/bound/kinds.h"
#include "solver/methods/bound/sample_grid.h"

namespace rectcover::bound {

/// The heaviest weight becomes this. Sums of millions stay exact in a double.
inline constexpr double kWeightSteps = 0x1p28;

/// A spot whose weight is a whole number, so that sums are exact.
struct IntegerWeight {
  GridPoint spot;
  std::int64_t weight = 0;
};

/// Scales and rounds the weights, and drops those that come to nothing.
std::vector<IntegerWeight> integerWeightsOf(std::span<const WeightedSpot> spots);

/// The most that one rectangle holds, over all its positions. Too low once the budget is stopped.
std::int64_t heaviestLoad(std::span<const IntegerWeight> weights, Span reach, Budget& budget);

/// Weighted spots that no rectangle shares with any others.
struct GroupLoads {
  std::int64_t weight = 0;
  std::vector<std::int64_t> ofKind;  ///< The most of it that one rectangle holds.
};
/// For each kind, the most that `heaviestAt` gives for one of its reaches. Too low once the budget
/// is stopped.
template <typename Heaviest>
std::vector<std::int64_t> loadsOfKinds(std::span<const Kind> kinds, const Budget& budget,
                                       Heaviest heaviestAt) {
  std::vector<std::int64_t> loads(kinds.size());
  for (std::size_t kind = 0; kind < kinds.size() && !budget.stopped(); ++kind) {
    for (const Span reach : kinds[kind].reaches)
      loads[kind] = std::max(loads[kind], heaviestAt(reach));
  }
  return loads;
}
/// No rectangles of these kinds hold all the groups' weight for less.
double leastCostOf(std::span<const GroupLoads> groups, std::span<const Kind> kinds);

/// No rectangles of these kinds hold all the weights for less. Groups of them that no rectangle
/// can join are also counted apart, each in whole rectangles.
double certifiedCost(std::span<const IntegerWeight> weights, std::span<const Kind> kinds,
                     Budget& budget);

}  // namespace rectcover::bound
