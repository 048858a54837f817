// The grid that is laid from the top left corner of the region's extent, as QGIS's Create grid lays
// it, without the cells that hold nothing.
#pragma once

#include "solver/base/stock.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

/// Counting stops soon after `most`, and when the budget is stopped.
double plainGridCount(const Residual& residual, double width, double height, double most,
                      const Budget& budget = Budget());
Placements plainGridCover(const Residual& residual, const OrientedSize& shape,
                          const Budget& budget);

}  // namespace rectcover::search
