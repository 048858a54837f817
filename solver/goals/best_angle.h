#pragma once

#include "solver/base/scheduler.h"

namespace rectcover::goals {

/// The angle at which rows cover the target with the fewest rectangles, of those tried: the
/// problem's own, the directions of the longest edges, a fan of others, and then some near the
/// best. `target` is the problem's, dissolved.
double bestAngle(Scheduler& scheduler, const Problem& problem, const Target& target);

}  // namespace rectcover::goals
