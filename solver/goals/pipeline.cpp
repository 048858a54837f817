#include "solver/goals/pipeline.h"

#include <algorithm>
#include <cmath>

#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/base/tuning.h"
#include "solver/goals/extent.h"
#include "solver/goals/reasons.h"
#include "solver/goals/wider_margin.h"
#include "solver/search/plain_grid.h"
#include "solver/verify/cover/final_check.h"

namespace rectcover::goals {

using search::Freedom;

Pipeline::Pipeline(Scheduler& tasks, const NormalisedProblem& normalisedProblem, GammaUse gamma)
    : scheduler(tasks),
      normalised(normalisedProblem),
      problem(normalised.problem()),
      goal(rulesOf(problem.goal)),
      prices(pricesOf(problem)),
      subproblem(subproblemOf(normalised, prices, gamma)) {
  result.angle = normalised.angle();
}

const Decision* Pipeline::firstCover(StartUse use, RowEffort effort) {
  first_ = findFirstCover(scheduler, normalised, subproblem, use, effort);
  if (scheduler.cancelled()) return nullptr;
  if (first_.grid && !problem.searchAngle)
    result.gridCount = static_cast<std::size_t>(first_.grid->gridCount);
  if (first_.covered) {
    reserveTimeFor(first_.layout.size());
    return &first_;
  }
  result.partial = restored(std::move(first_.layout), subproblem.residual);
  if (auto& refutation = first_.refutation) {
    result.status = Status::Impossible;
    result.reason = refutation->reason;
    if (problem.wantProof) result.proof = std::move(refutation->proof);
    for (const Point& point : refutation->witnesses)
      result.witnesses.push_back(normalised.toMap(point));
  } else if (scheduler.over()) {
    result.reason = limitReason(scheduler);
  } else {
    result.reason =
        "No cover was found with these options, and none was proved impossible. Add rectangles, or "
        "allow free placement.";
  }
  return nullptr;
}

double Pipeline::secondsToFinish(std::size_t rectangles) const {
  return tuning::secondsToFinish(static_cast<double>(rectangles),
                                 static_cast<double>(vertexCount(normalised.target())));
}

void Pipeline::reserveTimeFor(std::size_t rectangles) {
  const bool widens = goal.widens && rectangles <= tuning::kMostToWiden;
  scheduler.reserve(secondsToFinish(rectangles) +
                    (widens ? tuning::secondsKeptForWidening(scheduler.timeLimit()) : 0));
}

Standing Pipeline::standingOf(std::size_t count, double value, ProvedBound bound) const {
  if (problem.searchAngle) bound.value = boundAtAnyAngle;
  return {count, std::abs(value), std::abs(std::min(bound.value, value)),
          value - bound.value <= bound.tolerance};
}

void Pipeline::announce(std::size_t count, double value, ProvedBound bound) {
  // The line starts with a word, since qgis_process prints its progress digits right before it.
  scheduler.update("So far: " + rectanglesText(count) +
                   goal.describe(standingOf(count, value, bound), problem.unit));
}

Placements Pipeline::evened(const search::Residual& residual, const Stock& stock, Placements cover,
                            Freedom freedom) const {
  if (freedom == Freedom::Any && problem.tidyRows) freedom = Freedom::KeepRows;
  Budget budget = scheduler.essential(std::min(tuning::kLastPassWork, scheduler.allowance() / 10));
  return search::evenOut(residual, stock, std::move(cover), freedom, budget);
}

void Pipeline::finish(const search::Residual& residual, const Stock& stock, const Placements& cover,
                      ProvedBound bound) {
  conclude({evened(residual, stock, cover, Freedom::Any), cover}, residual, bound);
}

void Pipeline::finishTidily(const Placements& cover, bool stays, ProvedBound bound) {
  const search::Residual& residual = subproblem.residual;
  const Stock& stock = subproblem.stock;
  Freedom freedom = stays ? Freedom::None : Freedom::Any;
  std::vector candidates{evened(residual, stock, cover, freedom), cover};
  const auto ties = [&](double price) {
    return !stays && price <= stock.priceOf(candidates[0]) * (1 + 1e-12);
  };
  if (const auto& grid = first_.grid; grid &&
                                      ties(grid->gridCount * stock.price(grid->shape.row)) &&
                                      grid->gridCount <= kMaxRectangles) {
    const Placements cells = search::plainGridCover(residual, grid->shape, scheduler.essential());
    freedom = Freedom::KeepGrid;
    candidates.insert(candidates.begin(), evened(residual, stock, cells, freedom));
  } else if (first_.inRows && !problem.tidyRows && ties(stock.priceOf(first_.layout))) {
    freedom = linesOf(first_.layout);
    candidates.insert(candidates.begin(), evened(residual, stock, first_.layout, freedom));
  }
  if (goal.widens && !stays && !scheduler.staged()) {
    if (auto wider = widerCover(*this, candidates[0], freedom, tuning::kWideningShare))
      candidates.insert(candidates.begin(), std::move(*wider));
  }
  conclude(candidates, residual, bound);
}

bool Pipeline::accept(const Placements& layout, const search::Residual& residual,
                      Result& checked) const {
  return !scheduler.cancelled() &&
         acceptCover(problem, restored(layout, residual), checked, scheduler.essential());
}

void Pipeline::conclude(const std::vector<Placements>& candidates, const search::Residual& residual,
                        ProvedBound bound) {
  const auto passes = [&](const Placements& layout) { return accept(layout, residual, result); };
  const bool passed = std::ranges::any_of(candidates, passes);
  if (!passed && !(first_.covered && passes(first_.layout))) {
    result.partial = restored(candidates.back(), residual);
    result.reason = outgrowExtent(problem, result.partial)
                        ? "The rectangles cover the target only at a size that is larger than the "
                          "extent to stay within. Allow more of them."
                        : kFailedCheckReason;
    return;
  }
  const double value = goal.valueOf(result);
  const bool sound = goal.bound == nullptr || bound.value - value <= 2 * bound.tolerance;
  Standing standing{result.rectangles.size(), std::abs(value)};
  if (sound && goal.bound != nullptr) {
    standing = standingOf(standing.count, value, bound);
    result.*goal.bound = standing.bound;
    result.optimal = standing.optimal;
  }
  standing.gridCount = result.gridCount;
  result.reason = rectanglesText(standing.count) + goal.describe(standing, problem.unit);
  if (!passed)
    warnOfInternalError("a better cover failed the final check, so this is the first one",
                        scheduler, result);
  if (!sound) warnOfInternalError(kBeatenBoundFault, scheduler, result);
}

Result solveAt(Scheduler& scheduler, const Problem& problem, Target target, double angle) {
  const NormalisedProblem normalised(problem, std::move(target), angle);
  Pipeline pipeline(scheduler, normalised);
  pipeline.goal.pursue(pipeline);
  return std::move(pipeline.result);
}

Placements Pipeline::restored(Placements layout, const search::Residual& residual) const {
  if (const auto extent = normalised.innerExtent()) moveInto(*extent, problem, residual, layout);
  layout.insert(layout.begin(), subproblem.locked.begin(), subproblem.locked.end());
  return normalised.restored(layout);
}

}  // namespace rectcover::goals
