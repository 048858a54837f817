// How each goal rates a cover and speaks of it. model/goal_traits.h has what the engines must know.
#pragma once

#include <optional>
#include <string>

#include "rectcover/solver.h"
#include "solver/engines/engine.h"

namespace rectcover {

/// How good a cover is, in the goal's own figure.
struct Standing {
  std::size_t count = 0;
  double figure = 0;
  std::optional<double> bound = {};
  bool optimal = false;
  std::optional<std::size_t> gridCount = {};
  std::optional<double> share = {};  ///< If it is not the figure, and less than all.
};

/// What the goal minimises. A figure that it maximises has a minus sign.
double valueOf(const Result& cover, const Problem& problem);
Standing standingOf(std::size_t count, double value, engines::ProvedBound bound);
/// "32 rectangles; at least 30 are needed; a plain grid takes 41"
Message describe(const Standing& standing, const Problem& problem);
Message describe(const Standing& standing, Goal goal, const std::string& unit);
/// Gives a checked cover its bound and its summary. False if it beats the bound, which is then
/// left out.
bool conclude(Result& cover, const Problem& problem, engines::ProvedBound bound);
/// "12 sheets at 1:25,000; no larger round scale fits". No scale below `bound` can fit.
Message describeScale(std::size_t count, double scale, double bound, bool optimal);

}  // namespace rectcover
