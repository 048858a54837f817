#pragma once

#include <optional>

#include "solver/base/budget.h"
#include "solver/base/stock.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

/// Moves the rectangles of a cover into the residual's fence. One that would then leave something
/// bare gives way to several. Empty if some place is out of reach, or the stock runs out.
std::optional<Placements> fencedIn(const Residual& residual, Stock stock, const Placements& cover,
                                   const Budget& budget);

}  // namespace rectcover::search
