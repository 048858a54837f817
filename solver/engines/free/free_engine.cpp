#include "solver/engines/free/free_engine.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/engines/free/lowest_price.h"
#include "solver/engines/free/parametric_goal.h"
#include "solver/engines/free/point_set_cover.h"
#include "solver/engines/free/wider_margin.h"
#include "solver/methods/search/plain_grid.h"
#include "solver/model/goal_traits.h"

namespace rectcover::engines {
namespace {

constexpr std::int64_t kLastPassWork = 100'000;

}  // namespace

using search::Freedom;

FreeEngine::FreeEngine(const Job& job, Target target)
    : space_(job, std::move(target)),
      residual_(space_.subproblem.residual),
      stock_(space_.subproblem.stock) {}

bool FreeEngine::descends(const Problem& problem, const Scheduler& scheduler) {
  // Rectangles that shrink or grow in place would leave a fence.
  const bool isFenced = demandsOf(problem).extent && std::remainder(problem.angle, 90) != 0;
  return scheduler.parameters<DescentParameters>().enabled && Overlaps(problem).isPlain() &&
         !(isFenced && resizes(problem.goal));
}

Solution FreeEngine::run() {
  const Goal goal = space_.problem.goal;
  const bool asSetCover = isPriced(goal) && isPointSetCover(space_);
  Solution solution;
  if (!resizes(goal)) {
    first_ = isPriced(goal)
                 ? findFirstCover(space_, StartUse::KeepIfCheapest,
                                  asSetCover ? RowEffort::Plain : RowEffort::FineIfNeeded)
                 : findFirstCover(space_, StartUse::Keep, RowEffort::Fine);
    if (first_.grid) solution.gridCount = static_cast<std::size_t>(first_.grid->gridCount);
    if (!first_.covered || space_.scheduler.cancelled()) {
      solution.layout = space_.inner.rectanglesOf(std::move(first_.layout), residual_);
      solution.refutation = std::move(first_.refutation);
      return solution;
    }
  }
  space_.reserveTimeFor(resizes(goal) ? stock_.total() : first_.layout.size(), space_.job.widens);
  if (isParametric(goal)) {
    const auto pursued = resizes(goal) ? smallestFactorIn(space_) : widestMarginIn(space_);
    const auto [cover, bound] = pursued->minimise(pursued->first(first_.layout));
    best_ = {cover.layout, bound};
    solution.factor = pursued->factorAt(cover.value);
    residual_ = pursued->residualAt(cover.value);
    stock_ = pursued->stockAt(cover.value);
  } else if (isPriced(goal)) {
    best_ = asSetCover ? solvePointSetCover(space_, first_) : minimisePrice(space_, first_);
    if (best_.rows) first_.layout = std::move(*best_.rows);
    first_.inRows = first_.inRows || best_.rows;
  } else {
    best_ = {first_.layout, {}, first_.fromStart};
  }
  solution.covers = true;
  solution.layout = space_.inner.rectanglesOf(best_.cover, residual_);
  solution.bound = best_.bound;
  return solution;
}

Placements FreeEngine::evened(Placements cover, Freedom freedom) const {
  const Scheduler& scheduler = space_.scheduler;
  if (freedom == Freedom::Any && space_.problem.tidyRows) freedom = Freedom::KeepRows;
  Budget budget = scheduler.essential(std::min(kLastPassWork, scheduler.allowance() / 10));
  return search::evenOut(residual_, stock_, std::move(cover), freedom, budget);
}

std::vector<Placements> FreeEngine::tidied() {
  Freedom freedom = best_.stays ? Freedom::None : Freedom::Any;
  std::vector<Placements> versions{evened(best_.cover, freedom)};
  if (space_.scheduler.cancelled()) return {};
  const auto ties = [&](double price, double count) {
    return !best_.stays && !isParametric(space_.problem.goal) &&
           count <= static_cast<double>(versions.back().size()) &&
           price <= stock_.priceOf(versions.back()) * (1 + 1e-12);
  };
  if (const auto& grid = first_.grid;
      grid && grid->gridCount <= kMaxRectangles &&
      ties(grid->gridCount * stock_.price(grid->shape.row), grid->gridCount)) {
    freedom = Freedom::KeepGrid;
    versions.push_back(evened(
        search::plainGridCover(residual_, grid->shape, space_.scheduler.essential()), freedom));
  } else if (first_.inRows && !space_.problem.tidyRows &&
             ties(stock_.priceOf(first_.layout), static_cast<double>(first_.layout.size()))) {
    freedom = linesOf(first_.layout);
    versions.push_back(evened(first_.layout, freedom));
  }
  if (space_.job.widens && !best_.stays) {
    if (auto wider = widerCover(space_, versions.back(), freedom))
      versions.push_back(std::move(*wider));
  }
  std::ranges::reverse(versions);
  for (Placements& version : versions)
    version = space_.inner.rectanglesOf(std::move(version), residual_);
  return versions;
}

std::optional<Placements> FreeEngine::widenedStart() {
  const Placements cover = space_.inner.innerBoxesOf(space_.problem.start);
  auto wider = widerCover(space_, cover, freedomSeenIn(cover));
  if (wider) wider = space_.inner.rectanglesOf(std::move(*wider), residual_);
  return wider;
}

}  // namespace rectcover::engines
