#pragma once

#include "solver/base/budget.h"
#include "solver/whole/dual_bound.h"

namespace rectcover::whole {

/// Moves the matrix's shares and weights towards the optimum of the linear relaxation, by the
/// method of multipliers with coordinate descent, as bound/master_lp.h does for points. It ends
/// once the bound reaches `cutoff` or has no more to gain, or after so many rounds.
DualBound relax(CoverMatrix& matrix, double cutoff, int rounds, Budget& budget);

}  // namespace rectcover::whole
