// Parametric search. The widest margin and the smallest factor are one kind of question: how low
// can a value be before no cover is left? The value is the factor, or the margin with a minus sign.
#pragma once

#include "solver/base/patience.h"
#include "solver/engines/free/first_cover.h"

namespace rectcover::engines {

struct DescentParameters {
  /// Without it, the search over a value runs the whole sequence for each trial.
  bool enabled = true;
  bool proves = true;
  std::int64_t polishWork = 50'000;
  int rowBisections = 24;
  std::int64_t mostRowWork = 1'000'000;
  double leastDescent = 3e-4;
  std::int64_t descentPatience = 30;
  std::size_t mostToRestart = 40;
  double restartChance = 0.3;
  double bisectionPriority = 0.6;
  PatienceRule patience{.ofLimit = 0.8};
  double leastGain = 1e-4;  ///< Of the span. Less does not renew the patience.
};

using search::Arrangement;

class ParametricGoal {
 public:
  explicit ParametricGoal(const Workspace& run) : space(run) {}
  virtual ~ParametricGoal() = default;

  /// Where the descent begins, given the first cover if the goal needs one.
  [[nodiscard]] virtual Arrangement first(const Placements& cover) const = 0;
  [[nodiscard]] virtual double marginAt(double value) const = 0;
  [[nodiscard]] virtual double factorAt(double value) const = 0;
  [[nodiscard]] virtual Stock stockAt(double value) const = 0;
  /// The same centres, with the sizes at this value.
  [[nodiscard]] virtual Placements resized(Placements layout, double value) const = 0;
  /// A change of the value that is about as large as a rectangle.
  [[nodiscard]] virtual double span(double value) const = 0;
  /// A bound this close to a value meets it.
  [[nodiscard]] virtual double closeEnough(double value) const = 0;
  /// The cover, with the lowest value at which it is known to hold as it stands.
  [[nodiscard]] virtual Arrangement measured(Arrangement cover, Budget& budget) const = 0;
  /// The best cover that the paper's LP reaches from rectangles with the sizes at their value.
  virtual std::optional<Arrangement> polished(const Arrangement& start, Random& random,
                                              Budget& budget) const = 0;

  [[nodiscard]] search::Residual residualAt(double value) const {
    return space.subproblem.residual.withMargin(space.inner.innerMargin(marginAt(value)));
  }
  /// Lowers the value from `first` while it proves a bound, until the two meet.
  [[nodiscard]] std::pair<Arrangement, ProvedBound> minimise(Arrangement first) const;

  const Workspace& space;
  double plainBound = 0;  ///< Below this value there is plainly no cover.
  double lowest = 0;      ///< The lowest value worth trying.
  /// The value at which a cover would waste nothing, if that is known. Bisection never hits it.
  std::optional<double> exactFit;

 protected:
  std::optional<Arrangement> slide(const Arrangement& start, Objective objective, Random& random,
                                   Budget& budget) const;
};

std::unique_ptr<ParametricGoal> widestMarginIn(const Workspace& space);
std::unique_ptr<ParametricGoal> smallestFactorIn(const Workspace& space);

}  // namespace rectcover::engines
