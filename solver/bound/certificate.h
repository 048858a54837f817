// Turns any weights into a proved bound. Nothing that found the weights needs to be trusted.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/bound/kinds.h"
#include "solver/bound/sample_grid.h"

namespace rectcover::bound {

/// The heaviest weight becomes this. Sums of millions stay exact in a double.
inline constexpr double kWeightSteps = 0x1p28;

/// A spot whose weight is a whole number, so that sums are exact.
struct Token {
  GridPoint spot;
  std::int64_t weight = 0;
};

/// Scales and rounds the weights, and drops those that come to nothing.
std::vector<Token> tokensOf(std::span<const WeightedSpot> spots);

/// The most that one rectangle holds, over all its positions.
std::int64_t heaviestLoad(std::span<const Token> tokens, Span reach);

/// Weighted spots that no rectangle shares with any others.
struct GroupLoads {
  std::int64_t weight = 0;
  std::vector<std::int64_t> ofKind;  ///< The most of it that one rectangle holds.
};
/// No rectangles of these kinds hold all the groups' weight for less.
double leastCostOf(std::span<const GroupLoads> groups, std::span<const Kind> kinds);

/// No rectangles of these kinds hold all the tokens for less. Groups of them that no rectangle can
/// join are also counted apart, each in whole rectangles.
double certifiedCost(std::span<const Token> tokens, std::span<const Kind> kinds, Budget& budget);

}  // namespace rectcover::bound
