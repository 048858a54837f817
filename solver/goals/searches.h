// The searches for a cheaper cover, as the goals use them.
#pragma once

#include "solver/base/scheduler.h"
#include "solver/goals/subproblem.h"
#include "solver/search/shared_cover.h"

namespace rectcover::goals {

/// Adds the tasks that lower the incumbent's price. Each thread's search has this `share`.
void addPriceSearches(Scheduler& scheduler, const Subproblem& subproblem,
                      search::SharedCover& incumbent, double share, Tasks& tasks);

}  // namespace rectcover::goals
