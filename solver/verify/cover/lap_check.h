// What each rectangle serves when its overlap is more than one length.
#pragma once

#include <span>
#include <vector>

#include "rectcover/demands.h"
#include "solver/base/budget.h"

namespace rectcover::cover_check {

/// Each rectangle with its sides moved in by half its overlap, except those within `slack` of the
/// extent's edge. Its width is the side that runs most nearly at `angle`.
std::vector<Ring> innerRings(std::span<const Ring> rings, const Demands& demands, double angle,
                             double slack);

/// For each rectangle, grown by the tolerance, the places on which a box of its overlap can be
/// centred without meeting any of the target outside the rectangle. All should lie near the origin.
std::vector<std::vector<Polygon>> servedAtSeams(const Target& target, std::span<const Ring> rings,
                                                const Demands& demands, double angle,
                                                double tolerance, const Budget& budget);

}  // namespace rectcover::cover_check
