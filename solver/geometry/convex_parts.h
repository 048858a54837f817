// Convex decomposition by the Hertel–Mehlhorn algorithm: triangulate, then drop each diagonal that
// convexity does not need. See CGAL's manual, Hertel_Mehlhorn_convex_decomposition_2.
#pragma once

#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

/// Splits a valid polygon into convex, anticlockwise parts with disjoint interiors: its constrained
/// triangles, merged while convex, or else sweptParts(). The work is booked but always finished,
/// unless the run is stopped; then there are no parts.
std::vector<Ring> convexParts(const Polygon& polygon, Budget& budget);

}  // namespace rectcover
