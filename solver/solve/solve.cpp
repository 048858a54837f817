// The entry points for covers.
#include "solver/solve/solve.h"

#include <utility>

#include "rectcover/margin.h"
#include "rectcover/verify.h"
#include "solver/base/format.h"
#include "solver/engines/free/inner_problem.h"
#include "solver/methods/search/widening.h"
#include "solver/model/validation.h"
#include "solver/solve/best_scale.h"
#include "solver/solve/driver.h"
#include "solver/verify/cover/share_check.h"
#include "solver/verify/proof/checker.h"

namespace rectcover {
namespace {

/// An internal error is told in the log and in the summary.
Result reported(Outcome outcome, Scheduler& scheduler) {
  for (const Message& fault : outcome.faults) {
    const Message warning(
        "Warning, internal error: %1. The cover itself has been checked. Please report this.",
        {fault});
    scheduler.say(warning);
    outcome.result.summary = {"%1. %2", {outcome.result.summary, warning}};
  }
  return std::move(outcome.result);
}

}  // namespace

Result solve(const Problem& problem, const Limits& limits, Observer& observer,
             const Experiment* experiment) {
  validate(problem);
  validate(limits);
  return supervised<Result>(limits, observer, experiment, [&](Scheduler& scheduler) {
    Run run(scheduler, problem);
    const Problem stocked = problem.footprints.empty() ? Problem() : withFootprintsAsStock(problem);
    const Problem& asked = problem.footprints.empty() ? problem : stocked;
    Outcome outcome = pursue(run, asked);
    if (outcome.result.status == Status::Covered) measureShares(run, asked, outcome.result);
    return reported(std::move(outcome), scheduler);
  });
}

Result solve(const Problem& problem, const Limits& limits, Observer& observer) {
  return solve(problem, limits, observer, nullptr);
}

Result solve(const Problem& problem, const Limits& limits) {
  Observer silent;
  return solve(problem, limits, silent);
}

ScaledCover coverOnPages(const Problem& problem, const PageBudget& budget, const Limits& limits,
                         Observer& observer) {
  validate(limits);
  ScaledCover cover;
  cover.result = supervised<Result>(limits, observer, nullptr, [&](Scheduler& scheduler) {
    Run run(scheduler, problem);
    return reported(solveAtBestScale(run, problem, budget, cover.scale), scheduler);
  });
  return cover;
}

Result widened(const Problem& problem, Result cover, const Limits& limits, Observer& observer) {
  Experiment allOfTheLimits;
  allOfTheLimits.edit<search::WideningParameters>().share = 1;
  cover.summary = cover.summary.text() == cover.reason ? cover.summary : Message(cover.reason);
  return supervised<Result>(limits, observer, &allOfTheLimits, [&](Scheduler& scheduler) {
    Run run(scheduler, problem);
    Problem priced = problem;
    priced.goal = Goal::Fewest;
    widen(run, std::move(priced), cover);
    measureShares(run, problem, cover);
    return std::move(cover);
  });
}

std::optional<double> shareCovered(const Target& target, const Weights& weights,
                                   std::span<const Ring> rectangles, const Demands& demands,
                                   const Questions& questions, Observer& observer) {
  validateCoordinates(target);
  validateDemands(demands);
  validateWeights(weights, demands.wholeFeatures);
  requireShares(target, weights);
  double share = 0;
  const bool finished = runUntilCancelled(observer, [&](const Budget& budget) {
    share = cover_check::totalOf(
        cover_check::sharesOf(target, nullptr, weights, rectangles, demands, questions, budget));
  });
  return finished ? std::optional(share) : std::nullopt;
}

ProofVerdict checkProof(const Problem& problem, std::string_view proof, Observer& observer) {
  validate(problem);
  if (problem.searchAngle)
    return {false, "A proof holds for one angle. Give that angle instead of searching for one."};
  require(problem.footprints.empty(),
          "There are no proofs for {rectangles} that stay as they are.");
  for (const Option option : {Option::Budget, Option::Coverage}) {
    if (optionsOf(problem).contains(option)) requireCompatible({Option::Proof, option});
  }
  if (Overlaps(problem).isSeamsOnly()) requireCompatible({Option::Proof, Option::SeamsOnly});
  ProofVerdict verdict;
  const bool finished = runUntilCancelled(observer, [&](Budget& budget) {
    const NormalisedProblem normalised(problem);
    const engines::InnerProblem inner(
        normalised, normalised.frame.toFrame(problem.dissolvedTarget ? *problem.dissolvedTarget
                                                                     : dissolved(problem.target)));
    const std::vector<Instance> demands = inner.necessary(problem.margin, 1);
    if (demands.empty()) return;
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
