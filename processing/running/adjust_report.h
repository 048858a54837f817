// What `adjust` tells the user.
#pragma once

#include "processing/base/run.h"
#include "processing/reading/rectangle_layer.h"
#include "processing/writing/table.h"
#include "rectcover/adjust.h"

namespace rectcover::host {

/// The outcome in one line. It names rectangles by their pages if those tell them apart.
QString reasonOf(const Adjustment& result, const AdjustProblem& problem,
                 const DrawnRectangles& drawn, const std::string& unit, const Run& run);
/// The place that the reason names or, if it names none, a point in each gap. Empty for a cover.
Table troubleSpotsOf(const Adjustment& result, const AdjustProblem& problem,
                     const DrawnRectangles& drawn, Reporter& reporter);
/// Γ before and after, and the size of the tree.
void logSearch(const Adjustment& result, const DrawnRectangles& drawn, const std::string& unit,
               Run& run);

}  // namespace rectcover::host
