// The complement h(u) of the rectangles as a union of boxes C_t: equation (3).
#pragma once

#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover::gamma {

/// All largest boxes in `frame` that share no area with a rectangle. They overlap each other, and
/// in an unbounded frame some are half-strips, cones and half-planes. If the run is stopped, they
/// cover more than the complement.
std::vector<Box> complementBoxes(std::span<const Box> rectangles, const Box& frame, Budget& budget);

}  // namespace rectcover::gamma
