#pragma once

#include <vector>

#include "rectcover/solver.h"
#include "solver/atlas/rectangle.h"
#include "solver/geometry/box_tree.h"

namespace rectcover::atlas {

/// For each sheet, the share of it that the polygons fill. Their interiors must be disjoint. They
/// are in the frame of `angle`, and so is `tree`, which holds the sheets' bounds.
std::vector<double> fillsOf(std::vector<Polygon> polygons, const std::vector<Rectangle>& sheets,
                            double angle, const BoxTree& tree);

}  // namespace rectcover::atlas
