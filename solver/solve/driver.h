// The searches over an angle, a scale, a factor or a margin. They run the sequence for one trial
// after another and keep the best, so they work with every engine.
#pragma once

#include <algorithm>
#include <functional>

#include "solver/base/bisection.h"
#include "solver/solve/sequence.h"

namespace rectcover {

/// Pursues the goal of a valid problem, with the searches that it takes. Throws InvalidProblem.
Outcome pursue(Run& run, const Problem& problem, const Trial& trial = {});

/// The same within a share of the limits that are left. A refusal is kept in the outcome, since the
/// next trial may do better.
Outcome attempt(Run& run, const Problem& problem, Trial trial, double share,
                Scheduler::Stage::Log log);

/// Whether the engine pursues a parametric goal by itself. Free placement does: it keeps its search
/// going from one value to the next, which gets much further than starting afresh.
bool engineDescends(const Problem& problem, const Scheduler& scheduler);

/// A number on which a problem depends, such that a higher one is easier to cover.
struct Variable {
  Ladder ladder;
  std::function<void(Problem&, double)> apply;
  /// The value at which a cover would just hold.
  std::function<double(double, const engines::Leeway&)> tightened;
  double lowest = 0;  ///< No trial lies outside these two.
  double highest = 0;
  double bound = 0;  ///< No lower value has a cover.
  /// A proof at one value holds for all lower ones. It does not if an overlap at the seams grows
  /// with the value, since that may come to reach across a gap in the target.
  bool proofsCarry = true;
};

struct ValueParameters {
  double trialShare = 0.12;  ///< Of the limits that are left.
  int lowerStarts = 12;
};

/// Closes in on the lowest value at which there is a cover.
class ValueSearch {
 public:
  ValueSearch(Run& run, Problem given, Variable sought, const Trial& rules);

  /// Whether there is a cover at this value. It is kept if it is the best.
  bool tryAt(double value, double share, Goal goal = Goal::AnyCover);
  /// Notes rectangles that should cover at this value, once they have its sizes.
  void expect(double value, const Result& cover, const engines::Leeway& leeway = {});
  /// Tries the highest value, unless a cover is expected below it. Large rectangles may not reach
  /// the corners of an extent, so it goes on with so many lower ones. False if there is no cover.
  bool begin(double share, int lowerStarts);
  /// Bisects for a better cover, and then for a better bound.
  void narrow(const std::function<void()>& onGain = [] {});
  /// Makes and checks the cover that is expected. Throws InvalidProblem if all trials were refused.
  void finish(double value, double share, Goal goal);

  /// The lowest value at which a cover is known or expected, and how many rectangles that takes.
  [[nodiscard]] double reach() const { return reach_; }
  [[nodiscard]] std::size_t count() const { return expected_.size(); }
  [[nodiscard]] double floor() const { return std::max(variable.lowest, variable.bound); }
  [[nodiscard]] bool isOpen() const;

  Problem problem;  ///< That of the last trial.
  Variable variable;
  Trial trial;
  /// If set, the trials have an unlimited stock, and only a cover of at most so many counts.
  std::optional<std::size_t> mostRectangles;
  Outcome best;  ///< A checked cover, or else the first failure.
  double bestValue = kInfinity;
  std::size_t lastCount = 0;  ///< Of the last trial's cover, whether it counted or not.

 private:
  Run& run_;
  Placements givenStart_;
  Placements expected_;
  double expectedAngle_;
  double reach_ = kInfinity;
  bool hasTried_ = false;
};

/// The highest factor on its sizes at which some rectangle fits in the problem's strict extent.
double roomInExtent(const Problem& problem);

}  // namespace rectcover
