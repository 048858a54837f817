// The steps that the goals share: find a first cover, report progress, even out and check the last.
#pragma once

#include "solver/base/scheduler.h"
#include "solver/goals/first_cover.h"
#include "solver/goals/goal.h"
#include "solver/search/incumbent.h"
#include "solver/search/last_pass.h"

namespace rectcover::goals {

using search::Arrangement;

/// No cover has a lower value than this. A cover within `tolerance` of it is optimal.
struct ProvedBound {
  double value = 0;
  double tolerance = 0;
};

class Pipeline {
 public:
  Pipeline(Scheduler& tasks, const NormalisedProblem& normalisedProblem,
           GammaUse gamma = GammaUse::On);

  /// Null if there is none, and `result` then says why.
  const Decision* firstCover(StartUse use, RowEffort effort = RowEffort::Fine);
  /// Ends the searches early enough to finish so many rectangles within the time limit.
  void reserveTimeFor(std::size_t rectangles);
  [[nodiscard]] double secondsToFinish(std::size_t rectangles) const;
  void announce(std::size_t count, double value, ProvedBound bound);
  /// Evens a cover out, checks it and makes the result of it.
  void finish(const search::Residual& residual, const Stock& stock, const Placements& cover,
              ProvedBound bound);
  /// The same, unless the cover `stays` as it is. At no higher price, the plain grid is taken
  /// instead, or else the first cover's straight rows. If the goal widens, that comes last, except
  /// in a run of several stages, whose caller knows which cover is the last.
  void finishTidily(const Placements& cover, bool stays, ProvedBound bound = {});
  /// Puts the layout into `checked`, if it passes the final check.
  bool accept(const Placements& layout, const search::Residual& residual, Result& checked) const;

  Scheduler& scheduler;
  const NormalisedProblem& normalised;
  const Problem& problem;
  const GoalRules& goal;
  const Prices prices;
  const Subproblem subproblem;
  Result result;
  double boundAtAnyAngle = 0;  ///< The only bound that is reported while the angle is searched.

 private:
  [[nodiscard]] Standing standingOf(std::size_t count, double value, ProvedBound bound) const;
  /// Moved into the extent and with the locked rectangles, in the problem's own coordinates and
  /// sizes.
  [[nodiscard]] Placements restored(Placements layout, const search::Residual& residual) const;
  [[nodiscard]] Placements evened(const search::Residual& residual, const Stock& stock,
                                  Placements cover, search::Freedom freedom) const;
  /// Makes the result of the first candidate that passes the final check.
  void conclude(const std::vector<Placements>& candidates, const search::Residual& residual,
                ProvedBound bound);

  Decision first_;
};

/// Pursues the problem's goal at one angle. `target` is the problem's, dissolved.
Result solveAt(Scheduler& scheduler, const Problem& problem, Target target, double angle);

}  // namespace rectcover::goals
