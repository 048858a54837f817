// Lexicographic max-min ascent of a cover's margin. The paper's LP slides all rectangles to the
// widest margin of their arrangement, and a repair at a raised margin looks for a better
// arrangement. When neither gains, the gaps that pin the margin are excused, and the rest goes on.
#pragma once

#include "solver/base/random.h"
#include "solver/search/lp_polisher.h"

namespace rectcover::search {

/// The same rectangles or fewer, evened out, with a margin that is no narrower. It does not strive
/// for more than `most`. `stock` holds exactly the rectangles of the cover.
Placements ascendMargin(const Residual& residual, const Stock& stock, LpPolisher& polisher,
                        Placements cover, double most, Random& random, Budget& budget);

}  // namespace rectcover::search
