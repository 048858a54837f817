// What `adjust` tells the user.
#pragma once

#include "processing/base/run.h"
#include "processing/reading/rectangle_layer.h"
#include "rectcover/adjust.h"

namespace rectcover::host {

/// The outcome in one line. It names rectangles by their pages if those tell them apart.
QString reasonOf(const Adjustment& result, const AdjustProblem& problem,
                 const DrawnRectangles& drawn, const Run& run);
/// Γ before and after, and the size of the tree.
void logSearch(const Adjustment& result, const DrawnRectangles& drawn, Run& run);

}  // namespace rectcover::host
