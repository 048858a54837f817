#pragma once

#include "solver/engines/free/first_cover.h"

namespace rectcover::engines {

/// The wider the gap between cover and bound, the more a search can be expected to gain. So the
/// patience, as a share of the limits, is a multiple of the gap, and no less than a floor.
struct PriceParameters {
  double patiencePerGap = 30;
  double leastPatience = 0.2;
  /// Of the limits. Tidy rows seldom meet a bound that holds for free placement.
  double boundOfTidyRows = 0.03;
};

/// The fewest and the cheapest: improves a cover while it proves a bound, until the two meet or
/// both have stalled.
Improvement minimisePrice(const Workspace& space, const Decision& first);

}  // namespace rectcover::engines
