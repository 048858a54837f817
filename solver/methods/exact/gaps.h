// Proposes witnesses, in floating point. Each must pass an exact test before a proof rests on it.
#pragma once

#include <span>
#include <vector>

#include "solver/geometry/region.h"

namespace rectcover::exact {

/// For each gap that the boxes leave in the region, a point deep in it; the deepest comes first.
/// Gaps may be missing once the budget is stopped.
std::vector<Point> barePoints(const Region& region, std::span<const Box> boxes, Budget& budget);
/// About the nearest point of the region, if that is no further than `far` on either axis.
std::optional<Point> nearestWithin(const Region& region, Point point, double far, Budget& budget);
/// About the nearest point of the region, if that is off by no more than rounding.
std::optional<Point> pointCloseTo(const Region& region, Point point, Budget& budget);

}  // namespace rectcover::exact
