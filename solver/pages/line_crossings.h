#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "solver/base/budget.h"
#include "solver/pages/sheet_set.h"

namespace rectcover {

/// A line leaves a sheet, and goes on on another.
struct LineCrossing {
  double along = 0;        ///< See seenFromSide().
  std::size_t sheet = 0;   ///< The other one.
  double run = 0;          ///< How far it goes on there, as a share of the first's shorter side.
  bool isLongest = false;  ///< No sheet takes it further from there.
};

/// By sheet and Side. The lines are in the common frame. Incomplete if the budget is stopped.
std::vector<std::array<std::vector<LineCrossing>, 4>> lineCrossingsOf(
    const SheetSet& sheets, const std::vector<Line>& lines, const Budget& budget);

}  // namespace rectcover
