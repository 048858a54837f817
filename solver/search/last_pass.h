// Centres the rectangles by successive over-relaxation.
#pragma once

#include "solver/base/budget.h"
#include "solver/base/stock.h"
#include "solver/search/residual.h"

namespace rectcover::search {

/// Which ways the last pass may move rectangles.
enum class Freedom { None, KeepGrid, KeepRows, KeepColumns, Any };

/// Spreads a cover's spare room evenly. It drops every rectangle that covers nothing alone, and
/// centres each of the rest on what it alone covers, again and again. That evens out the overlaps
/// and moves the outer edges away from the target. The layout is a cover after every move.
Placements evenOut(const Residual& residual, const Stock& stock, Placements cover, Freedom freedom,
                   Budget& budget);

}  // namespace rectcover::search
