#include "solver/goals/solve.h"

#include "rectcover/target.h"
#include "solver/goals/best_angle.h"
#include "solver/goals/keep_whole.h"
#include "solver/goals/pipeline.h"
#include "solver/goals/validation.h"
#include "solver/verify/proof/checker.h"

namespace rectcover {
namespace {

Target dissolvedTargetOf(const Problem& problem) {
  return problem.dissolvedTarget ? *problem.dissolvedTarget : dissolved(problem.target);
}

}  // namespace

Result solve(const Problem& problem, const Limits& limits, Observer& observer,
             Statistics* statistics) {
  validate(problem);
  validate(limits);
  Result result;
  Scheduler scheduler(limits, statistics);
  scheduler.supervise(
      [&] {
        if (!problem.wholeFeatures.empty()) {
          result = goals::solveKeepingWhole(scheduler, problem);
          return;
        }
        Target target = dissolvedTargetOf(problem);
        result = problem.searchAngle
                     ? goals::solveAtBestAngle(scheduler, problem, target)
                     : goals::solveAt(scheduler, problem, std::move(target), problem.angle);
      },
      observer);
  if (scheduler.cancelled()) {
    result = {};
    result.cancelled = true;
    result.reason = "The run was cancelled.";
  }
  return result;
}

Result solve(const Problem& problem, const Limits& limits, Observer& observer) {
  return solve(problem, limits, observer, nullptr);
}

Result solve(const Problem& problem, const Limits& limits) {
  Observer silent;
  return solve(problem, limits, silent);
}

ProofVerdict checkProof(const Problem& problem, std::string_view proof, Observer& observer) {
  validate(problem);
  if (problem.searchAngle)
    return {false, "A proof holds for one angle. Give that angle instead of searching for one."};
  ProofVerdict verdict;
  const bool finished = runUntilCancelled(observer, [&](Budget& budget) {
    const NormalisedProblem normalised(problem, dissolvedTargetOf(problem), problem.angle);
    const std::vector<Instance> demands = normalised.necessary(problem.margin, 1);
    verdict = checkProofText(demands[0], proof, budget);
    if (verdict.valid || demands.size() < 2) return;
    const ProofVerdict second = checkProofText(demands[1], proof, budget);
    verdict = second.valid ? second
                           : ProofVerdict{false, "Taken for the overlap: " + verdict.message +
                                                     " Taken for the margin: " + second.message};
  });
  return finished ? verdict : ProofVerdict{false, "The check was cancelled."};
}

}  // namespace rectcover
