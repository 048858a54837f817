// How near the target comes to what a cover leaves bare, by bisection against each maximal empty
// box. The final check measures it again with code of its own.
#pragma once

#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

/// The maximal empty boxes that the boxes and the fixed rectangles leave in the window, and that
/// reach into the region.
std::vector<Box> gapsOf(const Residual& residual, std::vector<Box> boxes, Budget& budget);

/// The widest margin, up to `most`, at which the boxes cover the residual. 0 if the run is stopped.
double clearanceOf(const Residual& residual, std::vector<Box> boxes, double most, Budget& budget);

/// Excuses the gaps that come less than `raise` farther than the margin, up to `reach` from there:
/// they count as fixed rectangles. They were bare, so the old margin is still demanded everywhere.
Residual withTightGapsExcused(const Residual& residual, std::vector<Box> boxes, double raise,
                              double reach, Budget& budget);

}  // namespace rectcover::search
