#pragma once

#include "solver/base/scheduler.h"
#include "solver/goals/decision.h"
#include "solver/goals/setting.h"

namespace rectcover::goals {

/// The decision problem: finds any cover, or proves that there is none.
Decision findFirstCover(Scheduler& scheduler, const Frame& frame, const Setting& setting);

}  // namespace rectcover::goals
