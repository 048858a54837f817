// Covers made of straight rows, the start for many equal sheets. Each row is a greedy interval
// cover, and dynamic programming over a Pareto front of height and price chooses where the rows
// end.
#pragma once

#include <optional>
#include <span>

#include "solver/base/budget.h"
#include "solver/base/stock.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

struct RowPlan {
  bool columns = false;    ///< Stand the rows on end.
  bool backwards = false;  ///< Begin at the bottom right instead of the top left.
  /// A row may end at this many heights. With 1 all rows are full, and they never take more
  /// rectangles than the plain grid.
  int fineness = 1;
  bool cutsToLength = false;  ///< The shapes are all equally deep, and one row may mix them.
};

/// The cheapest cover by rows, each of one of `shapes` and filled greedily, chosen by dynamic
/// programming. It ignores the stock's counts. Empty if the run is stopped.
std::optional<Placements> coverByRows(const Residual& residual, const Stock& stock,
                                      std::span<const OrientedSize> shapes, RowPlan plan,
                                      Budget& budget);

/// The first `most` rectangles of a cover by full rows of one shape, in the order of the rows.
Placements firstRows(const Residual& residual, const OrientedSize& shape, RowPlan plan,
                     std::size_t most, Budget& budget);

}  // namespace rectcover::search
