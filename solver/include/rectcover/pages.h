// Turns a layout into the pages of a map book.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "rectcover/rectangle.h"
#include "rectcover/solver.h"

namespace rectcover {

enum Side : std::size_t { Up, Right, Down, Left };

struct Page {
  std::size_t sheet = 0;  ///< Its index in the list of sheets.
  /// Letters for the row, or for the stretch of a route, then the place in it: "B3".
  std::string label;
  /// By Side, the number of the page on which the map goes on; 0 where there is none.
  std::array<std::size_t, 4> neighbours = {};
  /// The share of the sheet that the target's polygons fill, from 0 to 1.
  double fill = 0;
};

/// The pages in order: the first is page 1. They follow the route if the target has lines and no
/// polygons, and otherwise run in rows from the top left, as seen at the sheets' common angle.
/// The sheets need not be a cover. The target is in map coordinates, and may be empty.
/// Throws InvalidProblem for an invalid polygon.
std::vector<Page> pagesOf(const Target& target, const std::vector<Rectangle>& sheets);

}  // namespace rectcover
