// A target of many points is a finite set cover problem, which the solver for whole features solves
// and bounds far more closely than the search for areas does.
#pragma once

#include "solver/goals/pipeline.h"

namespace rectcover::goals {

/// Whether the problem is just that, with no option that the two solvers would read differently.
bool isPointSetCover(const Pipeline& pipeline);

/// Improves on the first cover until the limit or the bound is met, and ends the run.
void solvePointSetCover(Pipeline& pipeline, const Decision& first);

}  // namespace rectcover::goals
