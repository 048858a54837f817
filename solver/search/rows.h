// Covers made of straight rows: the start for many equal sheets.
#pragma once

#include <optional>
#include <span>

#include "solver/base/budget.h"
#include "solver/search/ground.h"
#include "solver/search/stock.h"

namespace rectcover::search {

struct RowPlan {
  bool columns = false;    ///< Stand the rows on end.
  bool backwards = false;  ///< Begin at the bottom right instead of the top left.
  /// A row may end at this many heights. With 1 all rows are full, and they never take more
  /// rectangles than the plain grid.
  int fineness = 1;
};

/// The cheapest cover by rows, each of one of `shapes` and filled greedily, chosen by dynamic
/// programming. It ignores the stock's counts. Empty if the run is stopped.
std::optional<Layout> coverByRows(const Ground& ground, const Stock& stock,
                                  std::span<const Shape> shapes, RowPlan plan, Budget& budget);

}  // namespace rectcover::search
