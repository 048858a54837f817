#include "solver/goals/solve.h"

#include "rectcover/target.h"
#include "solver/goals/best_angle.h"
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
        Target target = dissolvedTargetOf(problem);
        const double angle =
            problem.searchAngle ? goals::bestAngle(scheduler, problem, target) : problem.angle;
        const NormalisedProblem normalised(problem, std::move(target), angle);
        goals::Pipeline pipeline(scheduler, normalised);
        pipeline.goal.pursue(pipeline);
        result = std::move(pipeline.result);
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
  ProofVerdict verdict{
      false, "A proof holds for one angle. Give that angle instead of searching for one."};
  const bool finished = runUntilCancelled(observer, [&](Budget& budget) {
    const NormalisedProblem normalised(problem, dissolvedTargetOf(problem), problem.angle);
    const std::vector<Instance> demands = normalised.necessary(problem.margin, 1);
    if (!demands.empty()) verdict = checkProofText(demands[0], proof, budget);
    if (verdict.valid || demands.size() < 2) return;
    const ProofVerdict second = checkProofText(demands[1], proof, budget);
    verdict = second.valid ? second
                           : ProofVerdict{false, "Taken for the overlap: " + verdict.message +
                                                     " Taken for the margin: " + second.message};
  });
  return finished ? verdict : ProofVerdict{false, "The check was cancelled."};
}

}  // namespace rectcover
