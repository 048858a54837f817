// Maximum coverage on a matrix: the most worth for a budget, or a quota of worth at the lowest
// price.
#pragma once

#include <functional>
#include <optional>

#include "solver/base/scheduler.h"
#include "solver/methods/setcover/matrix.h"

namespace rectcover::setcover {

struct MaxCoverProblem {
  CoverMatrix matrix;  ///< Its weights are what the rows are worth, and add up to 1 at most.
  std::optional<double> budget = {};  ///< In the supplies' prices. Without one, `quota` holds.
  double quota = 0;
  std::vector<Index> start = {};  ///< Positions that may be a good choice, or more than one.
  bool seeksChoice = true;        ///< Each of these two can be done without.
  bool seeksBound = true;
  /// Called with the count, the price, the worth and the bound as they improve, from any thread.
  std::function<void(std::size_t, double, double, double)> onProgress = {};
};

struct MaxCoverResult {
  Choice choice;  ///< Within the stock and the budget. It may fall short of a quota.
  double worth = 0;
  /// With a budget, no choice is worth more. Otherwise none that reaches the quota costs less, and
  /// it is infinite if none reaches it.
  double bound = 0;
};

/// Works until the choice is proved best or the scheduler's stage is over. Only Cancel keeps it
/// from a greedy choice.
MaxCoverResult solveMaxCover(Scheduler& scheduler, const MaxCoverProblem& problem);

}  // namespace rectcover::setcover
