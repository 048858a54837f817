#pragma once

#include <vector>

#include "rectcover/rectangle.h"
#include "rectcover/solver.h"
#include "solver/geometry/box_tree.h"

namespace rectcover {

/// For each sheet, the share of it that the polygons fill. Their interiors must be disjoint. They
/// are in the frame of `angle`, and so is `tree`, which holds the sheets' bounds.
std::vector<double> fillsOf(std::vector<Polygon> polygons, const std::vector<Rectangle>& sheets,
                            double angle, const BoxTree& tree);

}  // namespace rectcover
