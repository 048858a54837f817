// The last step of the goals Fewest and Cheapest on its own, for a cover that several runs led to.
#pragma once

#include "rectcover/solver.h"

namespace rectcover {

/// Moves the rectangles of a cover that solve() found, so that they keep a wider margin, and checks
/// them again. All else in the result stays, and so does a cover that gains nothing. It takes a
/// second at most, and may use all of the limits.
Result widened(const Problem& problem, Result cover, const Limits& limits, Observer& observer);

}  // namespace rectcover
