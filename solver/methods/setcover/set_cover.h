// The cheapest rectangles such that each of some boxes lies whole in one. See docs/set-cover.md.
#pragma once

#include <functional>
#include <vector>

#include "solver/base/scheduler.h"
#include "solver/base/stock.h"

namespace rectcover::setcover {

struct SetCoverParameters {
  bool rowGeneration = true;
  bool shiftSearch = true;
  bool windows = true;  ///< The shift search takes a large cover window by window.
  std::size_t fewestForWindows = 60;
  double rowWorkEach = 1000;  ///< With less for each rectangle, they replace it.
  double shiftPriority = 1;   ///< Against 1 for the row generation.
  std::size_t mostKindsInMatrix = 200;
};

/// Of the tolerance, for each side: the half that bounds must allow, and a little for rounding.
inline constexpr double kSideSlack = 0.5625;

struct SetCoverProblem {
  std::vector<Box> boxes;
  std::vector<Size> sizes;
  std::vector<double> prices;  ///< One for each size.
  bool quarterTurns = false;
  double slack = 0;  ///< A rectangle holds what is this much wider and higher than itself.
  Stock::Filter fits = {};
  Placements start = {};
  bool anyWillDo = false;  ///< The first cover that the stock allows ends the search.
  /// So does a bound of this price.
  double enoughBound = kInfinity;
  /// More work that runs beside the search, with a priority of 1 for each rectangle. It may prove a
  /// bound of its own.
  Tasks beside = {};
  /// Called with the count, the price and the bound of each better cover, from any thread.
  std::function<void(std::size_t, double, double)> onProgress = {};
};

struct SetCoverResult {
  Placements layout;         ///< A cover, or else the best attempt. Its boxes include the slack.
  double price = kInfinity;  ///< Infinite for an attempt.
  double bound = 0;          ///< Infinite if there is no cover.
};

/// Works until the cover is proved cheapest or the scheduler's stage is over. Only Cancel keeps it
/// from a first cover, if the stock is unlimited.
SetCoverResult solveSetCover(Scheduler& scheduler, const SetCoverProblem& problem);

}  // namespace rectcover::setcover
