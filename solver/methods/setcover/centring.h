#pragma once

#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/stock.h"

namespace rectcover::setcover {

struct AssignedBounds {
  std::vector<Box> ofRectangle;  ///< Bounds the boxes that it is responsible for, if any.
  std::vector<Box> bare;         ///< The boxes that no rectangle holds.
};

/// Gives each box to the rectangle in which it lies furthest from the edge.
AssignedBounds assignBoxes(std::span<const Placement> layout, std::span<const Box> boxes,
                           const Budget& budget);

/// Centres each rectangle on its boxes, a few times over, as boxes change hands. Drops those that
/// are left without any. Returns the bounds of each one's boxes.
std::vector<Box> centre(Placements& layout, std::span<const Box> boxes, const Budget& budget);

}  // namespace rectcover::setcover
