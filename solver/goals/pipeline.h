// The steps that the goals share: find a first cover, report progress, even out and check the last.
#pragma once

#include "solver/base/scheduler.h"
#include "solver/goals/first_cover.h"
#include "solver/goals/goal.h"
#include "solver/search/incumbent.h"

namespace rectcover::goals {

using search::Solution;

/// No cover has a lower value than this. A cover within `tolerance` of it is optimal.
struct ProvedBound {
  double value = 0;
  double tolerance = 0;
};

class Pipeline {
 public:
  Pipeline(Scheduler& tasks, const NormalisedProblem& normalisedProblem);

  /// If there is none, `result` says why.
  std::optional<Decision> firstCover(StartUse use);
  /// Ends the searches early enough to finish so many rectangles within the time limit.
  void reserveTimeFor(std::size_t rectangles);
  void announce(std::size_t count, double value, ProvedBound bound);
  /// Makes the result of a cover. Unless it `stays` as it is, the last pass evens it out first.
  void finish(const search::Residual& residual, const Stock& stock, const Placements& cover,
              bool stays, ProvedBound bound);
  void finish(const Placements& cover, bool stays, ProvedBound bound = {}) {
    finish(subproblem.residual, subproblem.stock, cover, stays, bound);
  }

  Scheduler& scheduler;
  const NormalisedProblem& normalised;
  const Problem& problem;
  const GoalRules& goal;
  const Prices prices;
  const Subproblem subproblem;
  Result result;

 private:
  [[nodiscard]] Standing standingOf(std::size_t count, double value, ProvedBound bound) const;
  /// With the locked rectangles, in the problem's own coordinates and sizes.
  [[nodiscard]] Placements restored(Placements layout) const;
};

}  // namespace rectcover::goals
