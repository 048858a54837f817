// The check of rectangles that share one angle, as boxes in its frame. This folder shares no code
// with the searches, on purpose: one fault cannot then both make a false cover and accept it.
// A stopped budget ends each function early, with an answer that means nothing.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/verify/cover/target_distance.h"

namespace rectcover {

/// A point within the Euclidean `margin` of the target that the boxes, each grown by `tolerance`,
/// leave bare; nothing if there is none. The target's polygons may overlap each other. A tolerance
/// below the rounding of the coordinates is raised to it, so that exact contact counts as covered.
std::optional<Point> findBarePoint(const cover_check::TargetDistance& target,
                                   std::span<const Box> boxes, double margin, double tolerance,
                                   const Budget& budget = Budget());

/// The Euclidean distance from the target to the outside of the boxes' union; 0 if not covered.
/// The boxes are taken as they are, so grow them first to close seams that rounding left.
double clearanceOf(const cover_check::TargetDistance& target, std::span<const Box> boxes,
                   const Budget& budget = Budget());

/// The boxes, in rising order, that could each be dropped alone without baring another point.
std::vector<std::size_t> redundantBoxes(const cover_check::TargetDistance& target,
                                        std::span<const Box> boxes, double margin, double tolerance,
                                        const Budget& budget = Budget());

}  // namespace rectcover
