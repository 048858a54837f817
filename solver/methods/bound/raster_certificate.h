// Turns any weights on a raster's nodes into a proved bound, as certificate.h does for loose spots.
#pragma once

#include <span>

#include "solver/base/budget.h"
#include "solver/methods/bound/kinds.h"
#include "solver/methods/raster/raster.h"

namespace rectcover::bound {

/// The most columns and rows of nodes, `step` apart, that a rectangle of this reach holds.
inline Span nodesHeld(Span reach, Span step) {
  return {reach.x / step.x + 1, reach.y / step.y + 1};
}

/// No rectangles of these kinds hold all the nodes for less. There is a weight for each node.
double certifiedCost(const raster::Raster& nodes, std::span<const float> weights, Span step,
                     std::span<const Kind> kinds, Budget& budget);

}  // namespace rectcover::bound
