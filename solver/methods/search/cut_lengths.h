// The cheapest way to cover intervals on a line with pieces of several lengths, as a roll is cut.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/geometry/plane.h"

namespace rectcover::search {

struct PricedLength {
  double length = 0;
  double price = 0;
};

struct Cut {
  double from = 0;
  std::size_t kind = 0;  ///< Its place among the lengths.
};

/// By dynamic programming over how far the pieces reach. At equal price, fewer pieces win. The
/// intervals are in rising order, and a piece may fall short of one by `slack`. The last piece
/// comes first.
std::vector<Cut> cheapestCuts(std::span<const Section> intervals,
                              std::span<const PricedLength> lengths, double slack, Budget& budget);

}  // namespace rectcover::search
