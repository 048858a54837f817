#pragma once

#include <optional>

#include "solver/base/scheduler.h"
#include "solver/model/normalised_problem.h"

namespace rectcover {

/// The last resort for an unlimited stock, should a better cover fail the final check: straight
/// rows with room to spare, and one more rectangle wherever they cut a whole feature. It covers the
/// outlines of the `given` target as well as the `dissolved` one, which may have lost something.
std::optional<Placements> plainCover(Scheduler& scheduler, NormalisedProblem problem,
                                     const Target& given, const Target& dissolved);

}  // namespace rectcover
