// Problems whose features must each lie whole in one rectangle. See docs/set-cover.md.
#pragma once

#include "solver/base/scheduler.h"

namespace rectcover::goals {

/// Pursues the goal of a valid problem that has whole features. Throws InvalidProblem for an option
/// that does not go with them.
Result solveKeepingWhole(Scheduler& scheduler, const Problem& problem);

}  // namespace rectcover::goals
