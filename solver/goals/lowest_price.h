#pragma once

#include <functional>

#include "solver/base/scheduler.h"
#include "solver/goals/setting.h"

namespace rectcover::goals {

struct PricedCover {
  Layout cover;
  double bound = 0;  ///< On the price of any cover, its locked rectangles included.
};

/// Hears of each lower price or higher bound. The figures include the locked rectangles.
using PriceNews = std::function<void(std::size_t count, double price, double bound)>;

/// The fewest and the cheapest: improves a cover while it proves a bound, until the two meet.
PricedCover lowerPrice(Scheduler& scheduler, const Setting& setting, const Layout& cover,
                       double knownBound, const PriceNews& news);

}  // namespace rectcover::goals
