// The sheets to which a reader is sent at each side of a sheet.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "solver/base/budget.h"
#include "solver/pages/land.h"
#include "solver/pages/sheet_set.h"

namespace rectcover {

/// See Page::neighbours and Page::allNeighbours, but these are indices of sheets.
struct Beyond {
  std::vector<std::size_t> sheets;
  std::size_t main = 0;   ///< One of them, if there are any.
  bool byTarget = false;  ///< The target goes on on them, and not only the map.
};
using Neighbours = std::array<Beyond, 4>;

/// The lines are in the common frame. Incomplete if the budget is stopped.
std::vector<Neighbours> neighboursOf(const SheetSet& sheets, const std::vector<Land>& land,
                                     const std::vector<Line>& lines, const Budget& budget);

}  // namespace rectcover
