#pragma once

#include "solver/base/scheduler.h"

namespace rectcover::goals {

/// Solves at the problem's own angle first, and then at those that rows rank higher. Another angle
/// wins only with a better cover, and the winner gets the time that is left. While there is no
/// cover, it goes on down the ranking. `target` is the problem's, dissolved.
Result solveAtBestAngle(Scheduler& scheduler, const Problem& problem, const Target& target);

}  // namespace rectcover::goals
