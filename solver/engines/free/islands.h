// Decomposition into connected components, which are solved apart.
#pragma once

#include <vector>

#include "solver/engines/free/subproblem.h"

namespace rectcover::engines {

struct IslandParameters {
  bool enabled = true;
};

/// A part of the target that no rectangle links to the rest, with its share of a cover.
struct Island {
  Subproblem subproblem;
  Placements cover;
};

/// Splits the problem where the target's parts lie too far apart to share a rectangle, and the
/// stock is so ample that they cannot compete for it. Otherwise it stays one island, as it does
/// if the budget is stopped.
std::vector<Island> splitIntoIslands(const InnerProblem& inner, const Subproblem& subproblem,
                                     const Placements& cover, const Budget& budget);

}  // namespace rectcover::engines
