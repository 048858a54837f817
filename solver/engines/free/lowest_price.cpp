#include "solver/engines/free/lowest_price.h"

#include <algorithm>
#include <deque>

#include "solver/engines/free/islands.h"
#include "solver/engines/free/provers.h"
#include "solver/engines/free/searches.h"
#include "solver/methods/search/row_start.h"

namespace rectcover::engines {

Improvement minimisePrice(const Workspace& space, const Decision& first) {
  const auto& parameters = space.scheduler.parameters<IslandParameters>();
  using search::SharedCover;
  Scheduler& scheduler = space.scheduler;
  const Subproblem& whole = space.subproblem;
  const std::vector<Island> islands =
      parameters.enabled ? splitIntoIslands(space.inner, whole, first.layout, scheduler.optional())
                         : std::vector<Island>{{whole, first.layout}};
  if (islands.size() > 1) {
    scheduler.say(
        {"The target falls into %1 groups of islands that are solved apart.", {islands.size()}});
  }
  std::deque<SharedCover> incumbents;
  const auto total = [&](double (SharedCover::*figure)() const) {
    double sum = whole.lockedPrice();
    for (const SharedCover& incumbent : incumbents) sum += (incumbent.*figure)();
    return sum * space.problem.prices.unit;
  };
  const auto provedBound = [&] {
    return ProvedBound{total(&SharedCover::bound), 1e-9 * total(&SharedCover::value)};
  };
  bool searching = false;
  const auto onProgress = [&] {
    if (!searching) return;
    std::size_t count = whole.locked.size();
    for (const SharedCover& incumbent : incumbents) count += incumbent.count();
    space.job.announce(count, total(&SharedCover::value), provedBound());
    if (std::ranges::all_of(incumbents, &SharedCover::settled)) scheduler.endPhase();
  };

  Tasks tasks;
  Budget budget = scheduler.optional();
  for (const auto& [part, cover] : islands) {
    SharedCover& incumbent = incumbents.emplace_back(part.residual, part.stock, cover, onProgress);
    boundAtOnce(part, incumbent, scheduler.essential());
    if (incumbent.settled() || scheduler.over()) continue;
    if (islands.size() > 1) {
      // Each island's own rows beat rows that run through them all.
      const std::int64_t work =
          std::min(parameters.rowWorkEach * std::ssize(cover),
                   scheduler.allowance() / 8 * std::ssize(cover) / std::ssize(first.layout));
      if (auto rows =
              search::RowStart(part.residual, part.stock, 0, false, budget).best(work, budget))
        incumbent.offer(std::move(*rows));
    }
    const auto priority = static_cast<double>(cover.size());
    if (!part.tidyRows) addPriceSearches(scheduler, part, incumbent, priority, tasks);
    addPriceProvers(scheduler, part, incumbent, priority * scheduler.threads(), tasks);
  }
  searching = true;
  onProgress();
  scheduler.perform(std::move(tasks));

  Placements best;
  for (const SharedCover& incumbent : incumbents)
    std::ranges::copy(incumbent.result(), std::back_inserter(best));
  // A start that nothing beats stays where its owner put it.
  const bool stays =
      first.fromStart && whole.stock.priceOf(best) >= whole.stock.priceOf(first.layout);
  return {stays ? first.layout : best, provedBound(), stays};
}

}  // namespace rectcover::engines
