#include "solver/pages/scale_trials.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rectcover/margin.h"
#include "rectcover/target.h"
#include "solver/base/scheduler.h"
#include "solver/base/tuning.h"
#include "solver/verify/cover/final_check.h"

namespace rectcover {

ScaleTrials::ScaleTrials(const Problem& given, const PageBudget& budget, const Limits& limits,
                         Observer& observer)
    : problem(given), given_(given), budget_(budget), limits_(limits), observer_(observer) {
  problem.wantProof = false;
  problem.target = given.dissolvedTarget ? *given.dissolvedTarget : dissolved(given.target);
  problem.dissolvedTarget = &problem.target;
}

Result ScaleTrials::solveAt(double scale, Goal goal, double share,
                            std::optional<std::size_t> count) {
  setScale(scale, count);
  return solveFor(goal, share);
}

Result ScaleTrials::solveFor(Goal goal, double share) {
  problem.goal = goal;
  return solve(problem, take(share), *this);
}

void ScaleTrials::finish(ScaledCover& cover) {
  setScale(cover.scale, budget_.pages);
  problem.goal = Goal::Fewest;
  const double share = std::clamp(1 - spent_ - share_, 0.0, tuning::kWideningShare);
  cover.result = widened(problem, std::move(cover.result), take(share), *this);
  if (given_.target.polygons.size() > 1 && !cover.result.cancelled) recheck(cover.result);
}

double ScaleTrials::left() const {
  // Under a work limit, the clock must not decide how the work is shared.
  const bool isTimed = limits_.work == 0 && limits_.seconds > 0;
  const double kept = isTimed ? tuning::secondsKeptForWidening(limits_.seconds) / limits_.seconds
                              : tuning::kKeptForWidening * tuning::kWideningShare;
  return 1 - spent_ - share_ - (given_.wholeFeatures.empty() ? kept : 0);
}

void ScaleTrials::setScale(double scale, std::optional<std::size_t> count) {
  const Size& frame = given_.sizes.front();
  problem.sizes = {{frame.width * scale, frame.height * scale, count}};
  problem.overlap = budget_.overlapOnPaper > 0 ? budget_.overlapOnPaper * scale : given_.overlap;
  problem.margin = given_.margin;
}

Limits ScaleTrials::take(double share) {
  Limits limits = limits_;
  limits.seconds *= share;
  limits.work = static_cast<std::int64_t>(std::ceil(static_cast<double>(limits.work) * share));
  spent_ += std::exchange(share_, share);
  return limits;
}

void ScaleTrials::recheck(Result& result) {
  problem.target = given_.target;
  bool accepted = false;
  const bool finished = runUntilCancelled(*this, [&](const Budget& budget) {
    accepted = acceptCover(problem, result.rectangles, result, budget);
  });
  if (finished && accepted) return;
  result = {};
  result.cancelled = !finished;
  result.reason = "The sheets that were found failed the final check. Try another seed.";
}

}  // namespace rectcover
