// The last step of the goals that count a price: the widest margin for the rectangles that were
// settled on. search/widening.h has the method.
#pragma once

#include "solver/goals/pipeline.h"

namespace rectcover::goals {

/// Rows if there are no more of them than columns, and else columns.
search::Freedom linesOf(const Placements& cover);

/// The cover with a wider margin, within this share of the limits; or nothing if it would not gain.
std::optional<Placements> widerCover(const Pipeline& pipeline, const Placements& cover,
                                     search::Freedom freedom, double share);

/// The same for a result, which was found at one of several angles or scales.
Result widerResult(Scheduler& scheduler, Problem problem, Target target, Result cover,
                   double share);

}  // namespace rectcover::goals
