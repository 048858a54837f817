// Checks a dual solution of LP (17) in exact arithmetic, so that nothing rests on lp_solve.
#pragma once

#include <span>

#include "solver/methods/gamma/lp_point.h"

namespace rectcover::gamma {

struct WeightedRow {
  Inequality inequality;
  double weight = 0;  ///< Rows whose weight is not positive are left out.
};

// Both add up the rows, as functions of the moves from `start` and at its margin. Each row is first
// relaxed by `rounding`, which must exceed the error with which it was written down.

/// Whether no moves of at most `reach` along each axis satisfy all rows.
bool provesInfeasible(std::span<const WeightedRow> rows, const LpPoint& start, double rounding,
                      double reach);
/// Whether moves that satisfy all rows add up to `movement` at least, along the two axes.
bool provesMovement(std::span<const WeightedRow> rows, const LpPoint& start, double rounding,
                    double movement);

}  // namespace rectcover::gamma
