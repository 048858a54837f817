// Reads a route from lines: stages in order, shuffled parts, branches, or a network.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/pages/trails.h"

namespace rectcover {

/// How far the order of the lines is believed to be the order of travel.
enum class Trust {
  Little,  ///< Unless another order leaves much smaller gaps.
  Much,    ///< Unless that is so and the order breaks off at many places.
  Full,    ///< Always. No line is a branch, and no lines are a network.
};

struct Journey {
  Trails trails;             ///< Within each, no gap is wider than a page. Branches come last.
  std::size_t branches = 0;  ///< How many of the trails are known to be branches.
  bool reordered = false;    ///< The lines were joined by their ends, not in their order.
  bool isNetwork = false;
};

/// The result points into `lines`. `side` is the shorter side of a page. It means nothing, and may
/// be empty, once the budget is stopped.
Journey journeyAlong(const std::vector<Line>& lines, double side, Trust trust,
                     const Budget& budget);

}  // namespace rectcover
