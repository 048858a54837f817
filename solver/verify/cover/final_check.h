#pragma once

#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

/// Makes the result Covered if the layout, as it will be written, passes the final check against
/// the problem's own target, sizes and stock. The result's angle and factor must be set. A stopped
/// budget fails the check.
bool acceptCover(const Problem& problem, std::vector<Placement> layout, Result& result,
                 const Budget& budget);

}  // namespace rectcover
