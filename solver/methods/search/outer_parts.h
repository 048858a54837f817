// A few boxes that stand in for a detailed target in the paper's LP. They are the leaves of a
// k-d tree, each shrunk to what it holds. Such a box is as near to a rectangle's side as the target
// is, so the tree only grows deep at the corners of the gaps.
#pragma once

#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

/// Holds all of the target that bears on the residual's window. Near the gaps that `cover` leaves,
/// its boxes are split until no side is longer than `finest`.
Target outerPartsOf(const Residual& residual, std::vector<Box> cover, double finest,
                    Budget& budget);

}  // namespace rectcover::search
