// The last step of every bound is a minimum knapsack problem, solved by branch and bound.
#pragma once

#include <vector>

namespace rectcover::bound {

/// Up to `count` rectangles, perhaps infinitely many, that each hold no more than `holds`.
struct Offer {
  double holds = 0;
  double cost = 0;
  double count = 0;
};

/// No choice of whole rectangles that holds `total` costs less. Rounding errs downwards. Infinite
/// if the offers cannot hold it.
double leastCostToHold(double total, std::vector<Offer> offers);

}  // namespace rectcover::bound
