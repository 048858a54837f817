// Maximal empty rectangles, by a sweep from left to right. They are the boxes C_t whose union is
// the complement h(u) in the paper's equation (3).
#pragma once

#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

/// All largest boxes in `frame` that share no area with a rectangle. They overlap each other, and
/// in an unbounded frame some are half-strips, cones and half-planes. If the run is stopped, they
/// cover more than the complement.
std::vector<Box> maximalEmptyBoxes(std::span<const Box> rectangles, const Box& frame,
                                   Budget& budget);

}  // namespace rectcover
