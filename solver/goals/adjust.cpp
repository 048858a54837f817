#include "rectcover/adjust.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "solver/base/scheduler.h"
#include "solver/base/tuning.h"
#include "solver/gamma/whole_tree.h"
#include "solver/goals/adjust_frame.h"
#include "solver/goals/validation.h"
#include "solver/verify/cover/verify.h"

namespace rectcover {
namespace {

void validateAdjustment(const AdjustProblem& problem) {
  if (problem.boxes.empty()) throw InvalidProblem("There are no rectangles to adjust.");
  if (!problem.locked.empty() && problem.locked.size() != problem.boxes.size()) {
    throw InvalidProblem("Say of every rectangle whether it is locked, or of none.");
  }
  if (!(problem.gapShare >= 0 && std::isfinite(problem.gapShare))) {
    throw InvalidProblem("The widest gap to close must be 0 or more.");
  }
  Problem plain{.target = problem.target,
                .sizes = {},
                .margin = problem.margin,
                .overlap = problem.overlap,
                .angle = problem.angle};
  for (const Box& box : problem.boxes) {
    plain.start.push_back({plain.sizes.size(), box});
    plain.sizes.push_back({box.width(), box.height()});
  }
  validate(plain);
}

/// One call of adjust().
class Adjuster {
 public:
  Adjuster(const AdjustProblem& problem, const Limits& limits, const Scheduler& scheduler)
      : problem_(problem),
        seconds_(std::min(limits.seconds, 1e9)),
        work_(limits.work > 0 ? 1000 * std::min(limits.work, Budget::kEndless / 1000)
                              : Budget::kEndless),
        budget_(scheduler.optional().slice(work_)),
        essential_(scheduler.essential()),
        frame_(problem, budget_),
        configuration_(frame_.givenConfiguration()) {}

  Adjustment run() {
    result_.configurations = 1;
    result_.gammaBefore = frame_.gammaAt(problem_.boxes, essential_);
    const bool coversAlready = acceptIfCover(problem_.boxes);
    if (coversAlready && problem_.goal == AdjustGoal::LeastMovement) {
      result_.optimal = true;
    } else if (coversAlready) {
      widen();
    } else if (frame_.parts().complete()) {
      while (!settles()) continue;
    }
    if (result_.status == Status::Covered) {
      result_.gammaAfter = frame_.gammaAt(result_.boxes, essential_);
    }
    return std::move(result_);
  }

 private:
  /// Searches one configuration. False if that has become the next one, which is to be searched.
  bool settles() {
    gamma::WholeTree tree(frame_.parts(), configuration_, {problem_.margin, problem_.overlap / 2},
                          frame_.scales());
    const bool mayMoveOn = !problem_.keepConfiguration && !anyConfiguration_;
    bool found = mayMoveOn ? improve(tree, tuning::kConfigurationWorkPerSecond, false)
                           : improve(tree, kInfinity, false);
    // A tree that has met no obstacle yet is only large.
    while (!found && !tree.ended() && !budget_.exhausted() && !tree.hasFailed()) {
      found = improve(tree, tuning::kConfigurationWorkPerSecond, false);
    }
    if (found && problem_.goal == AdjustGoal::LeastMovement) {
      improve(tree, tuning::kSavingWorkPerSecond, true);
    }
    count(tree);
    if (const auto& best = tree.best()) {
      result_.unchecked = !acceptIfCover(frame_.restored(*best));
      if (result_.unchecked) return true;
      result_.optimal = tree.proved();
      if (problem_.goal == AdjustGoal::WidestMargin) widen();
      return true;
    }
    const auto obstacle = tree.obstacle();
    if (result_.configurations == 1) {
      if (obstacle) result_.fault = frame_.faultOf(*obstacle, configuration_);
      result_.givenIsImpossible = tree.proved();
    }
    if (mayMoveOn && obstacle && !budget_.exhausted()) {
      loosen(*obstacle);
      ++result_.configurations;
      return false;
    }
    if (tree.proved() && !mayMoveOn) {
      result_.status = Status::Impossible;
      if (anyConfiguration_ && result_.fault) result_.fault->apart.clear();  // Not to blame.
    }
    result_.unchecked = tree.ended() && !tree.proved();
    return true;
  }

  /// Section 5, step 4. It gives up as little as it can: first the gaps that were kept open, then
  /// the other relations that the failure rests on, then all among those rectangles, then all.
  void loosen(const gamma::Obstacle& obstacle) {
    bool changed = false;
    for (const bool gapsOnly : {true, false}) {
      for (const gamma::Couple& couple : obstacle.relations) {
        if (gapsOnly && !configuration_.keepsApart(couple)) continue;
        changed |= configuration_.release(couple);
      }
      if (changed) return;
    }
    for (const std::size_t i : obstacle.rectangles) {
      for (const std::size_t j : obstacle.rectangles) {
        if (i < j) changed |= configuration_.release({i, j});
      }
    }
    if (changed) return;
    configuration_.releaseAll();
    anyConfiguration_ = true;
  }

  void widen() {
    result_.optimal = false;
    if (!frame_.parts().complete()) return;
    const double margin = result_.clearance.value_or(0);
    gamma::WholeTree tree(frame_.parts(), configuration_, {problem_.margin, problem_.overlap / 2},
                          frame_.scales(),
                          gamma::LpPoint{frame_.normalised(result_.boxes), margin, margin});
    const bool isWider = improve(tree, kInfinity, true);
    count(tree);
    const auto& best = tree.best();
    result_.optimal =
        (!isWider || (best && acceptIfCover(frame_.restored(*best)))) && tree.proved();
  }

  /// Whether it found a better cover, within so much work for each second of the time limit.
  bool improve(gamma::WholeTree& tree, double workPerSecond, bool goOn) {
    const double work = std::min(1 + workPerSecond * std::max(seconds_, 1.0),
                                 static_cast<double>(work_ - budget_.spent()));
    Budget slice = budget_.slice(static_cast<std::int64_t>(work));
    const bool found = tree.improve(slice);
    while (found && goOn && tree.improve(slice)) continue;
    budget_.spend(slice.spent());
    return found;
  }

  void count(const gamma::WholeTree& tree) {
    result_.nodes += tree.nodes();
    result_.programs += tree.programs();
  }

  bool acceptIfCover(std::vector<Box> boxes) {
    std::vector<Ring> rings;
    rings.reserve(boxes.size());
    for (const Box& box : boxes) rings.push_back(ringOf({box, problem_.angle}));
    const Verification found = verify(
        problem_.target, rings, {problem_.margin, problem_.overlap, problem_.angle}, essential_);
    if (!found.covered) return false;
    result_.status = Status::Covered;
    result_.clearance = found.clearance;
    result_.moved = 0;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const Box& start = problem_.boxes[i];
      result_.moved += std::hypot(boxes[i].x0 - start.x0, boxes[i].y0 - start.y0);
    }
    result_.boxes = std::move(boxes);
    return true;
  }

  const AdjustProblem& problem_;
  double seconds_;
  std::int64_t work_;
  Budget budget_;
  Budget essential_;
  goals::AdjustFrame frame_;
  gamma::Configuration configuration_;
  bool anyConfiguration_ = false;
  Adjustment result_;
};

}  // namespace

std::optional<Adjustment> adjust(const AdjustProblem& problem, const Limits& limits,
                                 Observer& observer) {
  validateAdjustment(problem);
  validate(limits);
  Adjustment result;
  Scheduler scheduler(limits);
  scheduler.supervise([&] { result = Adjuster(problem, limits, scheduler).run(); }, observer);
  return scheduler.cancelled() ? std::nullopt : std::optional(std::move(result));
}

}  // namespace rectcover
