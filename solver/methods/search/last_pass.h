// Centres the rectangles by successive over-relaxation.
#pragma once

#include "solver/base/budget.h"
#include "solver/base/stock.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

struct LastPassParameters {
  bool enabled = true;
  int mostSweeps = 200;
  /// Overshooting the centre spreads slack along a chain of rectangles much faster.
  double overshoot = 1.5;
  /// A sweep that moves no rectangle by this share of its side ends the pass.
  double settled = 1e-5;
};

/// Which ways the last pass may move rectangles.
enum class Freedom { None, KeepGrid, KeepRows, KeepColumns, Any };

/// Spreads a cover's spare room evenly. It drops every rectangle that covers nothing alone, and
/// centres each of the rest on what it alone covers, again and again. That evens out the overlaps
/// and moves the outer edges away from the target. The layout is a cover after every move.
Placements evenOut(const Residual& residual, const Stock& stock, Placements cover, Freedom freedom,
                   Budget& budget);

}  // namespace rectcover::search
