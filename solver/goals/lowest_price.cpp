#include "solver/goals/lowest_price.h"

#include <algorithm>
#include <deque>

#include "solver/base/tuning.h"
#include "solver/goals/islands.h"
#include "solver/goals/point_set_cover.h"
#include "solver/goals/provers.h"
#include "solver/goals/searches.h"
#include "solver/search/row_start.h"

namespace rectcover::goals {

void minimisePrice(Pipeline& pipeline) {
  using search::SharedCover;
  const bool asSetCover = isPointSetCover(pipeline);
  const Decision* first = pipeline.firstCover(StartUse::KeepIfCheapest,
                                              asSetCover ? RowEffort::Plain : RowEffort::Fine);
  if (first == nullptr) return;
  if (asSetCover) return solvePointSetCover(pipeline, *first);
  Scheduler& scheduler = pipeline.scheduler;
  const Subproblem& whole = pipeline.subproblem;
  if (pipeline.problem.searchAngle) {
    pipeline.boundAtAnyAngle =
        pipeline.prices.unit *
        bound::areaBound(pipeline.normalised.sufficient(0, 1), whole.stock.prices());
  }
  const std::vector<Island> islands = splitIntoIslands(whole, first->layout);
  if (islands.size() > 1) {
    scheduler.say("The target falls into " + std::to_string(islands.size()) +
                  " groups of islands that are solved apart.");
  }
  std::deque<SharedCover> incumbents;
  const auto total = [&](double (SharedCover::*figure)() const) {
    double sum = whole.lockedPrice();
    for (const SharedCover& incumbent : incumbents) sum += (incumbent.*figure)();
    return sum * pipeline.prices.unit;
  };
  const auto provedBound = [&] {
    return ProvedBound{total(&SharedCover::bound), 1e-9 * total(&SharedCover::value)};
  };
  bool searching = false;
  const auto onProgress = [&] {
    if (!searching) return;
    std::size_t count = whole.locked.size();
    for (const SharedCover& incumbent : incumbents) count += incumbent.count();
    pipeline.announce(count, total(&SharedCover::value), provedBound());
    if (std::ranges::all_of(incumbents, &SharedCover::settled)) scheduler.endPhase();
  };

  Tasks tasks;
  Budget budget = scheduler.optional();
  for (const auto& [part, cover] : islands) {
    SharedCover& incumbent = incumbents.emplace_back(part.residual, part.stock, cover, onProgress);
    boundByArea(part, incumbent);
    if (incumbent.settled() || scheduler.over()) continue;
    if (islands.size() > 1) {
      // Each island's own rows beat rows that run through them all.
      const std::int64_t work =
          std::min(tuning::kIslandRowWorkEach * std::ssize(cover),
                   scheduler.allowance() / 8 * std::ssize(cover) / std::ssize(first->layout));
      if (auto rows =
              search::RowStart(part.residual, part.stock, 0, false, budget).best(work, budget))
        incumbent.offer(std::move(*rows));
    }
    const auto share = static_cast<double>(cover.size());
    if (!part.tidyRows) addPriceSearches(scheduler, part, incumbent, share, tasks);
    addPriceProvers(scheduler, part, incumbent, share * scheduler.threads(), tasks);
  }
  searching = true;
  onProgress();
  scheduler.perform(std::move(tasks));

  Placements best;
  for (const SharedCover& incumbent : incumbents)
    std::ranges::copy(incumbent.best().layout, std::back_inserter(best));
  // A start that nothing beats stays where its owner put it.
  const bool stays =
      first->fromStart && whole.stock.priceOf(best) >= whole.stock.priceOf(first->layout);
  pipeline.finishTidily(stays ? first->layout : best, stays, provedBound());
}

}  // namespace rectcover::goals
