// Parametric search. The widest margin and the smallest factor are one kind of question: how low
// can a value be before no cover is left? The value is the factor, or the margin with a minus sign.
#pragma once

#include "solver/goals/pipeline.h"

namespace rectcover::goals {

class ParametricGoal {
 public:
  explicit ParametricGoal(Pipeline& run) : pipeline(run) {}
  virtual ~ParametricGoal() = default;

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
    return pipeline.subproblem.residual.withMargin(
        pipeline.normalised.innerMargin(marginAt(value)));
  }
  /// Lowers the value from `first` while it proves a bound, until the two meet, and ends the run.
  void minimise(Arrangement first) const;

  Pipeline& pipeline;
  double plainBound = 0;  ///< Below this value there is plainly no cover, at any angle.
  double lowest = 0;      ///< The lowest value worth trying.
  /// The value at which a cover would waste nothing, if that is known. Bisection never hits it.
  std::optional<double> exactFit;

 protected:
  std::optional<Arrangement> slide(const Arrangement& start, Objective objective, Random& random,
                                   Budget& budget) const;
};

}  // namespace rectcover::goals
