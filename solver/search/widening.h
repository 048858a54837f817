// Widens the margin of a cover whose price is settled. A ratchet comes first: it centres the
// rectangles, demands the margin that they then keep, and repeats, which turns spare overlap into
// margin. Rectangles that are free to move then go through margin_ascent.h, window by window if
// they are many.
#pragma once

#include "solver/base/random.h"
#include "solver/search/last_pass.h"
#include "solver/search/lp_polisher.h"

namespace rectcover::search {

/// The same rectangles or fewer. A grid stays a grid. Rows and columns stay straight if they
/// `mustStayStraight`, and else unless that costs much of the margin.
Placements widen(const Residual& residual, const Stock& stock, LpPolisher& polisher,
                 Placements cover, Freedom freedom, bool mustStayStraight, Random& random,
                 Budget& budget);

}  // namespace rectcover::search
