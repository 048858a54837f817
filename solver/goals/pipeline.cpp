#include "solver/goals/pipeline.h"

#include <algorithm>
#include <cmath>

#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/base/tuning.h"
#include "solver/search/last_pass.h"
#include "solver/verify/cover/final_check.h"

namespace rectcover::goals {

Pipeline::Pipeline(Scheduler& tasks, const NormalisedProblem& normalisedProblem)
    : scheduler(tasks),
      normalised(normalisedProblem),
      problem(normalised.problem()),
      goal(rulesOf(problem.goal)),
      prices(pricesOf(problem)),
      subproblem(subproblemOf(normalised, prices)) {
  result.angle = normalised.angle();
}

std::optional<Decision> Pipeline::firstCover(StartUse use) {
  Decision decision = findFirstCover(scheduler, normalised, subproblem, use);
  if (scheduler.cancelled()) return std::nullopt;
  if (subproblem.locked.empty() && !problem.searchAngle) result.gridCount = decision.gridCount;
  if (decision.covered) {
    reserveTimeFor(decision.layout.size());
    return decision;
  }
  result.partial = restored(std::move(decision.layout));
  if (auto& refutation = decision.refutation) {
    result.status = Status::Impossible;
    result.reason = refutation->reason;
    if (problem.wantProof) result.proof = std::move(refutation->proof);
    for (const Point& point : refutation->witnesses)
      result.witnesses.push_back(normalised.toMap(point));
  } else if (scheduler.over()) {
    result.reason =
        std::string("The ") + (scheduler.outOfWork() ? "work" : "time") +
        " limit came before a cover or a proof that there is none. Raise it, or add rectangles.";
  } else {
    result.reason =
        "No cover was found with these options, and none was proved impossible. Add rectangles, or "
        "allow free placement.";
  }
  return std::nullopt;
}

void Pipeline::reserveTimeFor(std::size_t rectangles) {
  const auto count = static_cast<double>(rectangles);
  scheduler.reserve(
      tuning::secondsToFinish(count, static_cast<double>(vertexCount(normalised.target()))));
}

Standing Pipeline::standingOf(std::size_t count, double value, ProvedBound bound) const {
  return {count, std::abs(value), std::abs(std::min(bound.value, value)),
          value - bound.value <= bound.tolerance};
}

void Pipeline::announce(std::size_t count, double value, ProvedBound bound) {
  // The line starts with a word, since qgis_process prints its progress digits right before it.
  scheduler.update("So far: " + rectanglesText(count) +
                   goal.describe(standingOf(count, value, bound), problem.unit));
}

void Pipeline::finish(const search::Residual& residual, const Stock& stock, const Placements& cover,
                      bool stays, ProvedBound bound) {
  if (scheduler.cancelled()) return;
  const auto freedom = stays              ? search::Freedom::None
                       : problem.tidyRows ? search::Freedom::KeepRows
                                          : search::Freedom::Any;
  Budget budget = scheduler.essential(std::min(tuning::kLastPassWork, scheduler.allowance() / 10));
  const Placements even = search::evenOut(residual, stock, cover, freedom, budget);
  const auto accept = [&](const Placements& layout) {
    return acceptCover(problem, restored(layout), result, scheduler.essential());
  };
  if (!accept(even) && !accept(cover)) {
    result.partial = restored(cover);
    result.reason =
        "The layout that was found failed the final check, so it is not reported as a cover. Try "
        "another seed.";
    return;
  }
  Standing standing = standingOf(result.rectangles.size(), goal.valueOf(result), bound);
  standing.gridCount = result.gridCount;
  if (goal.bound != nullptr) {
    result.*goal.bound = standing.bound;
    result.optimal = standing.optimal;
  }
  result.reason = rectanglesText(standing.count) + goal.describe(standing, problem.unit);
}

Placements Pipeline::restored(Placements layout) const {
  layout.insert(layout.begin(), subproblem.locked.begin(), subproblem.locked.end());
  return normalised.restored(layout);
}

}  // namespace rectcover::goals
