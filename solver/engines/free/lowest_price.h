#pragma once

#include "solver/engines/free/first_cover.h"

namespace rectcover::engines {

/// Patience is a share of the limits. The wider the gap between cover and bound, the more either
/// can be expected to gain, so patience grows with the square of that.
struct PriceParameters {
  double gapWorthTheLimits = 0.033;
  double leastPatience = 0.12;
  double boundOfTidyRows = 0.03;  ///< They seldom meet a bound that holds for free placement.
  /// Fine rows get this share of their work where plain ones show that annealing will beat them.
  double raggedRowShare = 0.15;
  double fullestRagged = 0.85;         ///< The target's share of a cover's area.
  std::int64_t leastThinRowWork = 16;  ///< For each rectangle.
};

/// The fewest and the cheapest: improves a cover while it proves a bound, until the two meet or
/// both have stalled.
Improvement minimisePrice(const Workspace& space, const Decision& first);

}  // namespace rectcover::engines
