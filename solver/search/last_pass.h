#pragma once

#include "solver/base/budget.h"
#include "solver/search/ground.h"
#include "solver/search/stock.h"

namespace rectcover::search {

/// Which ways the last pass may move rectangles.
enum class Freedom { None, KeepRows, Any };

/// Spends a cover's slack. It drops every rectangle that covers nothing alone, and centres each
/// of the rest on what it alone covers, again and again. That evens out the overlaps and moves the
/// outer edges away from the target. The layout is a cover after every move.
Layout spendSlack(const Ground& ground, const Stock& stock, Layout cover, Freedom freedom,
                  Budget& budget);

}  // namespace rectcover::search
