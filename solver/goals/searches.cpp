#include "solver/goals/searches.h"

#include <algorithm>

#include "rectcover/target.h"
#include "solver/base/tuning.h"
#include "solver/search/annealed_search.h"

namespace rectcover::goals {

void addPriceSearches(Scheduler& scheduler, const Subproblem& subproblem,
                      search::SharedCover& incumbent, double share, Tasks& tasks) {
  using search::AnnealedSearch;
  for (unsigned i = 0; i < scheduler.threads(); ++i) {
    tasks.push_back(taskOf<search::LargeNeighbourhoodSearch>(
        "large-neighbourhood search", share, incumbent, *subproblem.polisher, scheduler.newSeed()));
  }
  const Instance& instance = subproblem.necessary.front();
  // Cells would make lines and points much thicker than they are.
  if (incumbent.count() < tuning::kFewestToAnneal || instance.target.polygons.empty()) return;
  const double work = tuning::kAnnealingAllowance * std::min(2U, scheduler.threads()) *
                      subproblem.part * static_cast<double>(scheduler.allowanceLeft());
  const auto add = [&](AnnealedSearch::Attempts attempts, double own, double ofWork) {
    tasks.push_back(taskOf<AnnealedSearch>(
        "annealed search", own * share * scheduler.threads(), incumbent, *subproblem.polisher,
        attempts, AnnealedSearch::Allowance{ofWork * work, subproblem.mostRasterCells()},
        scheduler.newSeed()));
  };
  // Rows that waste next to nothing are as good as what annealing finds in its first attempt.
  double laid = 0;
  for (const Placement& placement : incumbent.best().layout) laid += areaOf(placement.box);
  if (areaOf(instance.target) < tuning::kFullestWorthAnnealing * laid) {
    add(AnnealedSearch::Attempts::One, tuning::kFirstAnnealingShare, 1);
    // With one shape, further attempts do no better than searching the whole cover for as long.
    if (subproblem.stock.shapes().size() == 1 && incumbent.count() <= tuning::kLargestWindow)
      return;
  }
  add(AnnealedSearch::Attempts::EverLonger, tuning::kLaterAnnealingShare, tuning::kLaterAllowance);
}

}  // namespace rectcover::goals
