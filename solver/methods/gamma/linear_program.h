// The only code that calls lp_solve.
#pragma once

#include <cstddef>
#include <span>

#include "solver/base/budget.h"

struct _lprec;  // NOLINT(*-reserved-identifier, readability-identifier-naming): lp_solve's

namespace rectcover::gamma {

/// Minimises costs · x over x ≥ 0 and rows of the form entries · x ≥ bound. No cost is negative,
/// so every basis on the way is dual feasible, and each solve resumes the dual simplex from the
/// last. Results repeat exactly, and separate objects may be used on separate threads.
class LinearProgram {
 public:
  struct Coefficient {
    std::size_t column = 0;
    double value = 0;
  };

  explicit LinearProgram(std::span<const double> costs);
  ~LinearProgram();
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;

  /// Returns the new row's number. A column may appear in it once.
  std::size_t addRow(std::span<const Coefficient> entries, double bound);
  void setBound(std::size_t row, double bound);

  /// False if the rows contradict each other, the budget ran out or lp_solve gave up.
  bool solve(Budget& budget);
  /// These two describe the last successful solve, until the next change.
  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const double> duals() const;

 private:
  _lprec* lp_ = nullptr;
};

}  // namespace rectcover::gamma
