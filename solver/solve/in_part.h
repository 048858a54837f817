#pragma once

#include "solver/solve/sequence.h"

namespace rectcover {

/// Shares of the limits that are left.
struct InPartParameters {
  double firstShare = 0.06;   ///< For a first cover of all the target.
  double secondShare = 0.6;   ///< For another try, if the budget may be enough for that.
  double hopefulRatio = 0.8;  ///< It may not, if it is less than this of the first cover's price.
};

/// Answers the first of these that the budget allows: all of the target, its coverage, or as much
/// as can be had. Throws InvalidProblem.
Outcome solveInPart(Run& run, const Problem& problem);

}  // namespace rectcover
