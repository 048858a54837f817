#include "solver/engines/free/searches.h"

#include <algorithm>

#include "rectcover/target.h"
#include "solver/methods/search/annealed_search.h"

namespace rectcover::engines {

bool suitsAnnealing(const Subproblem& subproblem, const Placements& cover,
                    const Scheduler& scheduler) {
  const auto& annealed = scheduler.parameters<search::AnnealedParameters>();
  // Cells would make lines and points much thicker than they are.
  return annealed.enabled && cover.size() >= annealed.fewestToAnneal &&
         !subproblem.necessary.empty() && !subproblem.necessary.front().target.polygons.empty();
}

double fullnessOf(const Subproblem& subproblem, const Placements& cover) {
  double laid = 0;
  for (const Placement& placement : cover) laid += areaOf(placement.box);
  return areaOf(subproblem.necessary.front().target) / laid;
}

void addPriceSearches(Scheduler& scheduler, const Subproblem& subproblem,
                      search::SharedCover& incumbent, double priority, Tasks& tasks) {
  const auto& neighbourhood = scheduler.parameters<search::NeighbourhoodParameters>();
  const auto& annealed = scheduler.parameters<search::AnnealedParameters>();
  using search::AnnealedSearch;
  // A large cover will most likely give way to the annealed one, so work on it would be lost.
  const auto awaitsAnnealing = std::make_shared<std::atomic<bool>>(false);
  for (unsigned i = 0; i < scheduler.threads() && neighbourhood.enabled; ++i) {
    tasks.push_back(taskOf<search::LargeNeighbourhoodSearch>(
        "large-neighbourhood search", priority, neighbourhood, incumbent, *subproblem.polisher,
        scheduler.newSeed()));
    tasks.back().urgency = [awaitsAnnealing, &annealed] {
      return *awaitsAnnealing ? annealed.searchMeanwhile : 1;
    };
  }
  const Placements cover = incumbent.best().layout;
  if (!suitsAnnealing(subproblem, cover, scheduler)) return;
  const double work = annealed.allowance * std::min(2U, scheduler.threads()) * subproblem.part *
                      static_cast<double>(scheduler.allowanceLeft());
  const auto add = [&](AnnealedSearch::Attempts attempts, double own, double ofWork) {
    tasks.push_back(taskOf<AnnealedSearch>(
        "annealed search", own * priority * scheduler.threads(), incumbent, *subproblem.polisher,
        attempts, AnnealedSearch::Allowance{ofWork * work, subproblem.mostRasterCells()},
        scheduler.newSeed()));
  };
  // Rows that waste next to nothing are as good as what annealing finds in its first attempt.
  if (fullnessOf(subproblem, cover) < annealed.fullestWorthAnnealing) {
    add(AnnealedSearch::Attempts::One, annealed.firstPriority, 1);
    *awaitsAnnealing = incumbent.count() > neighbourhood.largestMixedWindow;
    Task& first = tasks.back();
    first.advance = [awaitsAnnealing, advance = std::move(first.advance)](Budget& budget) {
      if (advance(budget)) return true;
      *awaitsAnnealing = false;
      return false;
    };
    // With one shape, further attempts do no better than searching the whole cover for as long.
    if (subproblem.stock.shapes().size() == 1 && incumbent.count() <= neighbourhood.largestWindow)
      return;
  }
  add(AnnealedSearch::Attempts::EverLonger, annealed.laterPriority, annealed.laterAllowance);
}

}  // namespace rectcover::engines
