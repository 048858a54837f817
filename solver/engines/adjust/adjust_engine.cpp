#include "solver/engines/adjust/adjust_engine.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "solver/engines/adjust/adjust_frame.h"

namespace rectcover::engines {
namespace {

/// One call of adjust().
class Adjuster {
 public:
  Adjuster(const AdjustProblem& problem, const NormalisedProblem& normalised,
           const Scheduler& scheduler, const AdjustCheck& check)
      : problem_(problem),
        parameters_(scheduler.parameters<AdjustParameters>()),
        check_(check),
        seconds_(std::min(scheduler.timeLimit(), 1e9)),
        work_(scheduler.workLimit()),
        budget_(scheduler.optional().slice(work_)),
        essential_(scheduler.essential()),
        frame_(problem, normalised, budget_),
        configuration_(frame_.givenConfiguration()) {}

  Adjustment run() {
    result_.configurations = 1;
    result_.gammaBefore = frame_.gammaAt(problem_.boxes, essential_);
    const bool coversAlready = acceptIfCover(problem_.boxes);
    if (coversAlready && problem_.goal == AdjustGoal::LeastMovement) {
      result_.optimal = true;
    } else if (coversAlready) {
      widen();
    } else if (frame_.isComplete()) {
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
    gamma::CompleteTree tree(frame_.parts(), configuration_, frame_.demands(), frame_.scales());
    const bool mayMoveOn = !problem_.keepConfiguration && !anyConfiguration_;
    bool found = mayMoveOn ? improve(tree, parameters_.configurationWork, false)
                           : improve(tree, kInfinity, false);
    // A tree that has met no obstacle yet is only large.
    while (!found && !tree.ended() && !budget_.exhausted() && !tree.hasFailed()) {
      found = improve(tree, parameters_.configurationWork, false);
    }
    if (found && problem_.goal == AdjustGoal::LeastMovement) {
      improve(tree, parameters_.savingWork, true);
    }
    count(tree);
    if (const auto& best = tree.best()) {
      if (!acceptIfCover(frame_.restored(*best))) {
        // A feature for which no rectangle had room is cut.
        (problem_.wholeFeatures.empty() ? result_.unchecked : result_.overAsked) = true;
        return true;
      }
      result_.optimal = isProved(tree);
      if (problem_.goal == AdjustGoal::WidestMargin) widen();
      return true;
    }
    const auto obstacle = tree.obstacle();
    if (result_.configurations == 1) {
      if (obstacle) result_.fault = frame_.faultOf(*obstacle, configuration_);
      result_.givenIsImpossible = isProved(tree);
    }
    if (mayMoveOn && obstacle && !budget_.exhausted()) {
      loosen(*obstacle);
      ++result_.configurations;
      return false;
    }
    if (isProved(tree) && !mayMoveOn) {
      result_.status = Status::Impossible;
      if (anyConfiguration_ && result_.fault) result_.fault->apart.clear();  // Not to blame.
    }
    result_.unchecked = tree.ended() && !tree.proved();
    result_.overAsked = tree.proved() && !frame_.isExact();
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
    if (!frame_.isComplete()) return;
    const double margin = result_.clearance.value_or(0);
    gamma::CompleteTree tree(frame_.parts(), configuration_, frame_.demands(), frame_.scales(),
                             gamma::LpPoint{frame_.normalised(result_.boxes), margin, margin});
    const bool isWider = improve(tree, kInfinity, true);
    count(tree);
    const auto& best = tree.best();
    result_.optimal =
        (!isWider || (best && acceptIfCover(frame_.restored(*best)))) && isProved(tree);
  }

  /// Whether it found a better cover, within so much work for each second of the time limit.
  bool improve(gamma::CompleteTree& tree, double workPerSecond, bool goOn) {
    const double work = std::min(1 + workPerSecond * std::max(seconds_, 1.0),
                                 static_cast<double>(work_ - budget_.spent()));
    Budget slice = budget_.slice(static_cast<std::int64_t>(work));
    const bool found = tree.improve(slice);
    while (found && goOn && tree.improve(slice)) continue;
    budget_.spend(slice.spent());
    return found;
  }

  [[nodiscard]] bool isProved(const gamma::CompleteTree& tree) const {
    return tree.proved() && frame_.isExact();
  }

  void count(const gamma::CompleteTree& tree) {
    result_.nodes += tree.nodes();
    result_.programs += tree.programs();
  }

  bool acceptIfCover(std::vector<Box> boxes) {
    const std::optional<double> clearance = check_(boxes);
    if (!clearance) return false;
    result_.status = Status::Covered;
    result_.clearance = clearance;
    result_.moved = 0;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const Box& start = problem_.boxes[i];
      result_.moved += std::hypot(boxes[i].x0 - start.x0, boxes[i].y0 - start.y0);
    }
    result_.boxes = std::move(boxes);
    return true;
  }

  const AdjustProblem& problem_;
  const AdjustParameters& parameters_;
  const AdjustCheck& check_;
  double seconds_;
  std::int64_t work_;
  Budget budget_;
  Budget essential_;
  AdjustFrame frame_;
  gamma::Configuration configuration_;
  bool anyConfiguration_ = false;
  Adjustment result_;
};

}  // namespace

Adjustment adjusted(const AdjustProblem& problem, const NormalisedProblem& normalised,
                    const Scheduler& scheduler, const AdjustCheck& check) {
  return Adjuster(problem, normalised, scheduler, check).run();
}

}  // namespace rectcover::engines
