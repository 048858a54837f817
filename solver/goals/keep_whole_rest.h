// Features that cannot be kept whole share rectangles with those that can.
#pragma once

#include "solver/goals/keep_whole_frame.h"

namespace rectcover::goals {

/// Covers the demands' rest in the ordinary way, as if it were alone, and returns that result. If
/// it is a cover, the rest is cut into pieces along it. Those join the sufficient boxes, and points
/// of them the necessary ones.
Result coverRest(const WholeFrame& frame, WholeDemands& demands);

}  // namespace rectcover::goals
