// Joins the polygons of a target that meet, in steps that can be stopped.
#pragma once

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

/// The polygons must be valid. The target means nothing once the budget is stopped.
void joinPolygons(Target& target, const Budget& budget);

}  // namespace rectcover
