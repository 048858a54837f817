// The last step of the goals that count a price: the widest margin for the rectangles that were
// settled on. search/widening.h has the method.
#pragma once

#include "solver/engines/free/subproblem.h"
#include "solver/methods/search/last_pass.h"

namespace rectcover::engines {

/// Rows if there are no more of them than columns, and else columns.
search::Freedom linesOf(const Placements& cover);

/// How regular a cover is, where only its looks can tell.
search::Freedom freedomSeenIn(const Placements& cover);

/// The cover with a wider margin, as the run's last step; or nothing if it would not gain.
std::optional<Placements> widerCover(const Workspace& space, const Placements& cover,
                                     search::Freedom freedom);

}  // namespace rectcover::engines
