#pragma once

#include "solver/core/run.h"
#include "solver/goals/decision.h"
#include "solver/goals/setting.h"

namespace rectcover::goals {

/// The decision problem: finds any cover, or proves that there is none.
Decision findFirstCover(Run& run, const Frame& frame, const Setting& setting);

}  // namespace rectcover::goals
