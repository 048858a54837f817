#pragma once

#include "rectcover/solver.h"

namespace rectcover {

/// Throws InvalidProblem unless the problem makes sense and is within the stated limits.
void validate(const Problem& problem);
void validate(const Limits& limits);

/// Refuses a problem that takes about `estimate` rectangles, which is above kMaxRectangles.
[[noreturn]] void refuseAsTooMany(const Problem& problem, double estimate);

}  // namespace rectcover
