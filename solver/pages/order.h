// The orders in which sheets are numbered. Everything is in the layout's frame.
#pragma once

#include <cstddef>
#include <vector>

#include "rectcover/solver.h"
#include "solver/geometry/box_tree.h"

namespace rectcover {

/// Rows, or stretches of a route. Each sheet's index appears once, and no group is empty.
using Groups = std::vector<std::vector<std::size_t>>;

/// Whether the step from one sheet to the other is more up or down than sideways.
bool isStacked(const Box& a, const Box& b);

/// Rows from the top, each from the left. A sheet never comes before one that it is stacked under.
Groups readingOrder(const std::vector<Box>& sheets);

/// In the order in which a traveller needs them. The lines may come in any order and direction,
/// and at least one must have a vertex. `tree` holds the sheets.
Groups routeOrder(const std::vector<Line>& lines, const std::vector<Box>& sheets,
                  const BoxTree& tree);

}  // namespace rectcover
