#pragma once

#include "solver/base/budget.h"
#include "solver/methods/setcover/dual_bound.h"

namespace rectcover::setcover {

struct RelaxationParameters {
  double coverStepSize = 0.1;
  double coverStepSizeFall = 0.1;
  double coreMargin = 0.1;
  int corePasses = 5;
  int fullPasses = 4;
  double settledGap = 1e-3;
};

/// Moves the matrix's shares and weights towards the optimum of the linear relaxation, by the
/// method of bound/multipliers.h. It ends once the bound reaches `cutoff` or has no more to gain,
/// or after so many rounds.
DualBound relax(CoverMatrix& matrix, double cutoff, int rounds, Budget& budget);

}  // namespace rectcover::setcover
