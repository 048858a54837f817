// Convex decomposition by a plane sweep: a trapezoidal decomposition, merged while it stays convex.
#pragma once

#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

/// Convex parts, as convexParts() promises them, by vertical cuts from the reflex vertices. It
/// works on every valid polygon in O(n log n), but the parts are thin and a cut's far end is
/// rounded.
std::vector<Ring> sweptParts(const Polygon& polygon, Budget& budget);

}  // namespace rectcover
