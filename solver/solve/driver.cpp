#include "solver/solve/driver.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "rectcover/rectangle.h"
#include "solver/engines/free/free_engine.h"
#include "solver/model/goal_traits.h"
#include "solver/solve/best_angle.h"
#include "solver/solve/best_value.h"
#include "solver/solve/in_part.h"

namespace rectcover {

bool engineDescends(const Problem& problem, const Scheduler& scheduler) {
  return problem.wholeFeatures.empty() && engines::FreeEngine::descends(problem, scheduler);
}

Outcome pursue(Run& run, const Problem& problem, const Trial& trial) {
  if (isInPart(problem.portion) && !trial.isOfPart) return solveInPart(run, problem);
  // Only the search for an angle gives its trials a bound.
  if (problem.searchAngle && !trial.bound) return solveAtBestAngle(run, problem, trial);
  if (isParametric(problem.goal) && !engineDescends(problem, run.scheduler))
    return solveAtBestValue(run, problem, trial);
  return runSequence(run, problem, trial);
}

Outcome attempt(Run& run, const Problem& problem, Trial trial, double share,
                Scheduler::Stage::Log log) try {
  const Scheduler::Stage stage(run.scheduler, share, log);
  trial.isOnly = false;
  return pursue(run, problem, trial);
} catch (const InvalidProblem& error) {
  return {.result = {}, .refusal = error.message()};
}

ValueSearch::ValueSearch(Run& run, Problem given, Variable sought, const Trial& rules)
    : problem(std::move(given)),
      variable(std::move(sought)),
      trial(rules),
      run_(run),
      givenStart_(problem.start),
      expectedAngle_(problem.angle) {}

bool ValueSearch::tryAt(double value, double share, Goal goal) {
  variable.apply(problem, value);
  problem.goal = goal;
  problem.angle = expectedAngle_;
  problem.start =
      value >= reach_ || expected_.size() > givenStart_.size() ? expected_ : givenStart_;
  if (mostRectangles) {
    for (Size& size : problem.sizes) size.count = kUnlimited;
    problem.start.clear();
  }
  Outcome outcome = attempt(run_, problem, trial, share, Scheduler::Stage::Log::Quiet);
  problem.wantPartial = false;
  lastCount = outcome.result.rectangles.size();
  // A size that is left out here may fit at a lower value.
  if (outcome.result.status == Status::Impossible && outcome.result.notes.empty() &&
      variable.proofsCarry)
    variable.bound = std::max(variable.bound, std::nextafter(value, kInfinity));
  if (lastCount > mostRectangles.value_or(lastCount)) outcome = {};
  const bool covered = outcome.covered();
  if (covered) expect(value, outcome.result, outcome.leeway);
  if (covered ? value <= bestValue : !best.covered() && (!hasTried_ || best.refusal)) {
    best = std::move(outcome);
    if (covered) bestValue = value;
  }
  hasTried_ = true;
  assert(best.covered() == (bestValue < kInfinity));
  return covered;
}

void ValueSearch::expect(double value, const Result& cover, const engines::Leeway& leeway) {
  const double tight = std::max(floor(), variable.tightened(value, leeway));
  const bool shrinks = tight <= variable.ladder.below(value);
  if ((shrinks ? tight : value) > std::min(reach_, variable.highest)) return;
  reach_ = shrinks ? tight : value;
  expected_ = shrinks && !leeway.cores.empty() ? leeway.cores : cover.rectangles;
  expectedAngle_ = cover.angle;
}

bool ValueSearch::begin(double share, int lowerStarts) {
  double value = variable.highest;
  for (int start = 0; start <= lowerStarts && reach_ == kInfinity && value >= floor(); ++start) {
    if (start > 0 && run_.scheduler.over()) break;
    tryAt(value, share);
    value = variable.ladder.below(0.85 * value);
  }
  return reach_ < kInfinity;
}

bool ValueSearch::isOpen() const {
  return variable.ladder.below(reach_) >= floor() && !run_.scheduler.cancelled();
}

void ValueSearch::narrow(const std::function<void()>& onGain) {
  const double share = run_.scheduler.parameters<ValueParameters>().trialShare;
  const auto goesOn = [&] { return !run_.scheduler.over(); };
  const auto belowFloor = [&] { return std::nextafter(floor(), -kInfinity); };
  double undecided = kInfinity;
  narrowed({belowFloor(), reach_}, variable.ladder, goesOn,
           [&](double value) -> std::optional<double> {
             if (tryAt(value, share)) {
               onGain();
               return reach_;
             }
             if (value >= variable.bound) undecided = std::min(undecided, value);
             return std::nullopt;
           });
  if (undecided == kInfinity || mostRectangles || !variable.proofsCarry) return;
  narrowed({belowFloor(), undecided}, variable.ladder, goesOn, [&](double value) {
    tryAt(value, share);
    return value < variable.bound ? std::nullopt : std::optional(value);
  });
}

void ValueSearch::finish(double value, double share, Goal goal) {
  problem.searchAngle = false;
  if (value < kInfinity && (value < bestValue || (value == bestValue && goal != Goal::AnyCover)))
    tryAt(value, share, goal);
  if (!best.covered() && value < variable.highest) tryAt(variable.highest, share);
  if (best.refusal) throw InvalidProblem(*best.refusal);
  if (best.covered()) variable.apply(problem, bestValue);
}

double roomInExtent(const Problem& problem) {
  const std::optional<Box> extent = demandsOf(problem).extent;
  if (!extent) return kInfinity;
  double room = 0;
  for (const Size& size : problem.sizes) {
    for (const double turn : {0, 90}) {
      if (size.count == 0 || (turn != 0 && !problem.quarterTurns && !problem.searchAngle)) continue;
      const double angle = (problem.searchAngle ? 0 : problem.angle) + turn;
      const Box box = boxInFrame(Rectangle{{0, 0, size.width, size.height}, angle}, 0);
      room =
          std::max(room, std::min(extent->width() / box.width(), extent->height() / box.height()));
    }
  }
  return room;
}

}  // namespace rectcover
