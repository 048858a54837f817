#include "solver/solve/sequence.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "solver/base/format.h"
#include "solver/engines/free/free_engine.h"
#include "solver/engines/partial/partial_engine.h"
#include "solver/engines/select/select_engine.h"
#include "solver/engines/setcover/set_cover_engine.h"
#include "solver/geometry/box_tree.h"
#include "solver/methods/search/widening.h"
#include "solver/model/goal_traits.h"
#include "solver/model/validation.h"
#include "solver/solve/goals.h"
#include "solver/solve/plain_cover.h"
#include "solver/verify/cover/final_check.h"

namespace rectcover {
namespace {

using engines::Solution;

std::unique_ptr<engines::Engine> engineFor(const engines::Job& job, Run& run) {
  if (!job.problem.footprints.empty())
    return std::make_unique<engines::SelectEngine>(job, job.problem.frame.toFrame(run.target()));
  if (job.problem.isInPart()) return std::make_unique<engines::PartialEngine>(job, run.target());
  if (!job.problem.demands.wholeFeatures.empty())
    return std::make_unique<engines::SetCoverEngine>(job);
  return std::make_unique<engines::FreeEngine>(job, job.problem.frame.toFrame(run.target()));
}

/// Rectangles that are pushed into an extent may come to lie on one another.
Placements withoutTwins(Placements layout, double tolerance) {
  const std::vector<Box> boxes = boxesOf(layout);
  const BoxTree tree(boxes);
  for (std::size_t i = layout.size(); i-- > 0;) {
    tree.forEach([&](const Box& box) { return contains(grown(box, tolerance / 4), boxes[i]); },
                 [&](std::size_t other) {
                   if (other != i && !isEmpty(layout[other].box) && !layout[i].locked)
                     layout[i].box = kNoBox;
                 });
  }
  std::erase_if(layout, [](const Placement& placement) { return isEmpty(placement.box); });
  return layout;
}

/// Puts the layout into `result`, if it passes the final check.
bool accept(const Placements& layout, const NormalisedProblem& normalised, const Problem& problem,
            Result& result, Run& run) {
  Placements all = normalised.restored(layout);
  if (problem.within) all = withoutTwins(std::move(all), normalised.tolerance);
  const Budget budget = run.scheduler.essential();
  return !budget.stopped() &&
         (normalised.isInPart() ? acceptPart(problem, run.target(), std::move(all), result, budget)
                                : acceptCover(problem, std::move(all), result, budget));
}

std::vector<Message> notesOnLeftOut(const NormalisedProblem& problem) {
  std::vector<Message> notes;
  for (const std::size_t row : problem.leftOut) {
    const Size& size = problem.sizes[row];
    notes.push_back(
        {size.count == 0
             ? "Size %1 (%2) is left out, because it is larger than the extent to stay within."
             : "Size %1 (%2) fits in the extent to stay within only one way up, so the other is "
               "left out.",
         {row + 1, sidesInUnit(size.width, size.height, problem.unit)}});
  }
  return notes;
}

Message whyUndecided(const Solution& solution, const NormalisedProblem& problem,
                     const Scheduler& scheduler) {
  const Box extent = problem.demands.extent.value_or(kPlane);
  const auto outgrows = [&](const Placement& placement) {
    return placement.box.width() > extent.width() || placement.box.height() > extent.height();
  };
  if (solution.covers && std::ranges::any_of(solution.layout, outgrows))
    return "The {rectangles} cover the target only at a size that is larger than the extent to "
           "stay within. Allow more of them.";
  if (solution.covers)
    return "The {rectangles} that were found failed the final check, so they are not reported as a "
           "cover. Try another seed.";
  if (!scheduler.over())
    return "No cover was found with these options, and none was proved impossible. Add "
           "{rectangles}, or leave out an option.";
  return {
      "The %1 came before a cover or a proof that there is none. Raise it, or add {rectangles}.",
      {scheduler.outOfWork() ? "work limit" : "time limit"}};
}

void concludeWithoutCover(Solution solution, const NormalisedProblem& problem,
                          const Scheduler& scheduler, Result& result) {
  result.partial = problem.restored(solution.layout);
  result.summary = whyUndecided(solution, problem, scheduler);
  if (auto& refutation = solution.refutation; refutation && !solution.covers) {
    result.status = Status::Impossible;
    result.summary = std::move(refutation->reason);
    if (problem.wantProof) result.proof = std::move(refutation->proof);
    solution.witnesses = std::move(refutation->witnesses);
  }
  for (const Point& point : solution.witnesses)
    result.witnesses.push_back(problem.frame.toMap(point));
}

}  // namespace

const Target& Run::target() {
  if (given_.dissolvedTarget != nullptr) return *given_.dissolvedTarget;
  return dissolved_ ? *dissolved_ : dissolved_.emplace(dissolved(given_.target));
}

Outcome runSequence(Run& run, const Problem& problem, const Trial& trial) {
  Scheduler& scheduler = run.scheduler;
  if (scheduler.cancelled()) return {};
  const NormalisedProblem normalised(problem);
  validateReach(normalised, problem.target);
  Outcome outcome;
  Result& result = outcome.result;
  result.notes = notesOnLeftOut(normalised);
  result.angle = problem.angle;
  const auto reported = [&](engines::ProvedBound bound) {
    return engines::ProvedBound{trial.bound.value_or(bound.value), bound.tolerance};
  };
  const engines::Job job{scheduler,
                         normalised,
                         [&](std::size_t count, double value, engines::ProvedBound bound) {
                           announce(scheduler, problem, count, value, reported(bound));
                         },
                         [&](const Placements& layout) {
                           Result scratch = result;
                           return accept(layout, normalised, problem, scratch, run);
                         },
                         trial.isOnly && widens(problem),
                         trial.mostTooLarge,
                         [&](const Placements& layout) {
                           return shareOf(problem, run.target(), normalised.restored(layout),
                                          problem.angle, scheduler.essential());
                         }};

  const std::unique_ptr<engines::Engine> engine = engineFor(job, run);
  if (scheduler.cancelled()) return outcome;
  Solution solution = engine->run();
  if (scheduler.cancelled()) return outcome;
  result.factor = solution.factor;
  result.tooLarge = std::move(solution.tooLarge);
  if (!problem.searchAngle) result.gridCount = solution.gridCount;

  const auto passes = [&](const Placements& layout) {
    return accept(layout, normalised, problem, result, run);
  };
  const bool isChecked =
      solution.covers && (std::ranges::any_of(engine->tidied(), passes) || passes(solution.layout));
  if (!isChecked && !problem.portion.budget && !scheduler.cancelled() &&
      (solution.covers || !solution.refutation)) {
    const auto plain = plainCover(scheduler, normalised, problem.target, run.target());
    if (plain && passes(*plain) && solution.covers)
      outcome.faults.emplace_back("a better cover failed the final check, so this is a plain one");
  }
  if (!outcome.covered()) {
    concludeWithoutCover(std::move(solution), normalised, scheduler, result);
    return outcome;
  }
  if (result.status == Status::Partial && !result.share) measureShares(run, problem, result);
  concludeOutcome(outcome, problem, reported(solution.bound));
  outcome.leeway = std::move(solution.leeway);
  if (!outcome.leeway.cores.empty())
    outcome.leeway.cores = normalised.restored(outcome.leeway.cores);
  return outcome;
}

void measureShares(Run& run, const Problem& problem, Result& result) {
  addShares(problem, std::bind_front(&Run::target, &run), result, run.scheduler.essential());
}

bool widens(const Problem& problem) {
  return isPriced(problem.goal) && problem.wholeFeatures.empty() && problem.footprints.empty() &&
         !isInPart(problem.portion);
}

void widen(Run& run, Problem problem, Result& cover) {
  if (cover.status != Status::Covered || !widens(problem)) return;
  problem.angle = cover.angle;
  problem.start = cover.rectangles;
  const NormalisedProblem normalised(problem);
  const auto wider =
      engines::FreeEngine({run.scheduler, normalised}, normalised.frame.toFrame(run.target()))
          .widenedStart();
  // The summary names the count, so that must stay.
  Result checked = cover;
  if (wider && accept(*wider, normalised, problem, checked, run) &&
      checked.rectangles.size() == cover.rectangles.size()) {
    cover = std::move(checked);
  }
}

void reserveForWidening(Scheduler& scheduler, const Problem& problem) {
  if (!widens(problem)) return;
  scheduler.reserve(
      scheduler.parameters<search::WideningParameters>().secondsKept(scheduler.timeLimit()));
}

void announce(Scheduler& scheduler, const Problem& problem, std::size_t count, double value,
              engines::ProvedBound bound) {
  // The line starts with a word, since qgis_process prints its progress digits right before it.
  scheduler.update({"So far: %1", {describe(standingOf(count, value, bound), problem)}});
}

void concludeOutcome(Outcome& outcome, const Problem& problem, engines::ProvedBound bound) {
  if (!conclude(outcome.result, problem, bound))
    outcome.faults.emplace_back("the cover beats the bound that was proved, so no bound is given");
}

}  // namespace rectcover
