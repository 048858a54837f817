#pragma once

#include <optional>

#include "solver/base/budget.h"
#include "solver/base/stock.h"
#include "solver/methods/setcover/matrix.h"

namespace rectcover::setcover {

struct UsefulPositions {
  CoverMatrix matrix;
  Placements placements;  ///< For each position, a rectangle centred on the boxes that it holds.
};

/// For each shape, every set of boxes that it can hold and that no other box can join. Empty if the
/// budget ends first or the matrix would take too much memory.
std::optional<UsefulPositions> usefulPositions(const BoxIndex& boxes, const Stock& stock,
                                               Budget& budget);

}  // namespace rectcover::setcover
