// Turns any weights into a proved bound. Nothing that found the weights needs to be trusted.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/bound/kinds.h"
#include "solver/bound/sample_grid.h"

namespace rectcover::bound {

/// A spot whose weight is a whole number, so that sums are exact.
struct Token {
  GridPoint spot;
  std::int64_t weight = 0;
};

/// Scales and rounds the weights, and drops those that come to nothing.
std::vector<Token> tokensOf(std::span<const WeightedSpot> spots);

/// The most that one rectangle holds, over all its positions.
std::int64_t heaviestLoad(std::span<const Token> tokens, Span reach);

/// No rectangles of these kinds hold all the tokens for less. Groups of them that no rectangle can
/// join are also counted apart, each in whole rectangles.
double certifiedCost(std::span<const Token> tokens, std::span<const Kind> kinds, Budget& budget);

}  // namespace rectcover::bound
