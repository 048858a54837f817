// The searches for a cheaper cover, as the goals use them.
#pragma once

#include "solver/base/scheduler.h"
#include "solver/engines/free/subproblem.h"
#include "solver/methods/search/shared_cover.h"

namespace rectcover::engines {

/// Whether the raster relaxation is worth trying, for a problem that has this cover.
bool suitsAnnealing(const Subproblem& subproblem, const Placements& cover,
                    const Scheduler& scheduler);
/// For such a problem, the target's share of the cover's area.
double fullnessOf(const Subproblem& subproblem, const Placements& cover);

/// Adds the tasks that lower the incumbent's price. Each thread's search has this `priority`.
void addPriceSearches(Scheduler& scheduler, const Subproblem& subproblem,
                      search::SharedCover& incumbent, double priority, Tasks& tasks);

}  // namespace rectcover::engines
