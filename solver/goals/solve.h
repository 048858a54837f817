#pragma once

#include "rectcover/solver.h"
#include "solver/base/statistics.h"

namespace rectcover {

/// The public solve(), which also fills `statistics` unless that is null.
Result solve(const Problem& problem, const Limits& limits, Observer& observer,
             Statistics* statistics);

}  // namespace rectcover
