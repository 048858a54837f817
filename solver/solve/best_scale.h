#pragma once

#include "rectcover/scale.h"
#include "solver/solve/sequence.h"

namespace rectcover {

struct ScaleParameters {
  double shortStep = 0.06;  ///< A share of the limits. One long step takes what these leave.
  int quickTries = 3;
  /// A search that leaves more of the pages unused than this had too little time to start.
  double wellUsed = 0.8;
  int rescueSteps = 4;
};

/// Validates the problem, as coverOnPages() takes it, and finds the largest round scale for it.
Outcome solveAtBestScale(Run& run, const Problem& problem, const PageBudget& budget, double& scale);

}  // namespace rectcover
