// The final check of a cover. It shares no code with the search, so that one fault cannot both
// make a false cover and accept it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

/// A point within the Euclidean `margin` of the target that the boxes, each grown by `tolerance`,
/// leave bare; nothing if there is none. The target's polygons may overlap each other. A tolerance
/// below the rounding of the coordinates is raised to it, so that exact contact counts as covered.
std::optional<Point> findBarePoint(const Target& target, std::span<const Box> boxes, double margin,
                                   double tolerance);

/// The Euclidean distance from the target to the outside of the boxes' union; 0 if not covered.
/// The boxes are taken as they are, so grow them first to close seams that rounding left.
double clearanceOf(const Target& target, std::span<const Box> boxes);

/// The boxes, in rising order, that could each be dropped alone without baring another point.
std::vector<std::size_t> redundantBoxes(const Target& target, std::span<const Box> boxes,
                                        double margin, double tolerance);

}  // namespace rectcover
