// The orders in which sheets are numbered. Everything is in the common frame.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/base/budget.h"
#include "solver/pages/land.h"
#include "solver/pages/neighbours.h"
#include "solver/pages/sheet_set.h"
#include "solver/pages/stages.h"

namespace rectcover {

/// Rows, or stretches of a route. Each sheet's index appears once, and no group is empty.
using Groups = std::vector<std::vector<std::size_t>>;

/// Whether the step from one sheet to the other is more up or down than sideways.
bool isStacked(const Box& a, const Box& b);

/// Rows from the top, each from the left. A sheet never comes before one that it is stacked under.
Groups readingOrder(const std::vector<Box>& sheets);

/// Island by island, each in reading order. Sheets that show only smaller polygons are read
/// together with those that they touch.
Groups islandOrder(const SheetSet& sheets, const std::vector<Land>& land);

/// In the order in which a traveller needs them. The journey must have a trail.
Groups routeOrder(const Journey& journey, const SheetSet& sheets, const Budget& budget);

/// From one end of the target to the other, by way of the sheets on which it goes on. The start is
/// the left end, or the top end of a target that is more tall than wide.
Groups lengthwiseOrder(const SheetSet& sheets, const std::vector<Land>& land,
                       const std::vector<Neighbours>& neighbours);

}  // namespace rectcover
