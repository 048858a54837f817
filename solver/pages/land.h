// What the target's polygons show on each sheet.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "solver/base/budget.h"
#include "solver/pages/sheet_set.h"

namespace rectcover {

struct Land {
  double fill = 0;  ///< The share of the sheet.
  Point middle;     ///< Its centroid in the common frame; without land, the sheet's centre.
  /// Of the polygons that are too large for the sheet, the one that fills most of it.
  std::optional<std::size_t> island;
  /// By Side, where land goes on beyond it, in order. See seenFromSide().
  std::array<std::vector<Section>, 4> crossings;
};

/// The polygons are in the common frame, and their interiors are disjoint. The result is
/// incomplete if the budget is stopped.
std::vector<Land> landOn(const SheetSet& sheets, std::vector<Polygon> polygons,
                         const Budget& budget);

}  // namespace rectcover
