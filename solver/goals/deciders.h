#pragma once

#include "solver/goals/decision.h"

namespace rectcover::goals {

/// Adds the tasks that try to prove that no cover exists: the exact search, where there are few
/// enough rectangles for it, and weighted points.
void addDeciders(Scheduler& scheduler, const Setting& setting, bool recordProof,
                 DecisionTable& table, Tasks& tasks);

}  // namespace rectcover::goals
