// Lexicographic max-min ascent of a cover's margin. The paper's LP slides all rectangles to the
// widest margin of their arrangement, and a repair at a raised margin looks for a better
// arrangement. When neither gains, the gaps that pin the margin are excused, and the rest goes on.
#pragma once

#include "solver/base/random.h"
#include "solver/methods/search/lp_polisher.h"

namespace rectcover::search {

/// Lengths are shares of a rectangle's shorter side.
struct AscentParameters {
  bool enabled = true;
  int wideningLevels = 3;
  double levelShare = 0.85;   ///< Of the work that is left.
  double ampleMargin = 0.02;  ///< Beyond it, no further level is worth the time.
  std::int64_t eveningWorkEach = 100;
  std::int64_t slideWorkEach = 400;
  std::size_t wideningStalls = 2;
  double leastWideningGain = 0.01;  ///< A share of the margin.
  double finestOuterPart = 2e-4;
  /// The work that may pass without a worthwhile gain, for the cube of the number of rectangles.
  double wideningPatience = 3;
  double levelPatienceFall = 0.1;
  double worthwhileGain = 1.05;
  std::int64_t leastRepairWorkEach = 150;
  double leastRaise = 5e-4;
  double mostRaise = 1.5e-2;
  std::int64_t raisePatience = 30;  ///< In steps for each rectangle.
};

/// The same rectangles or fewer, evened out, with a margin that is no narrower. It does not strive
/// for more than `most`. `stock` holds exactly the rectangles of the cover.
Placements ascendMargin(const Residual& residual, const Stock& stock, LpPolisher& polisher,
                        Placements cover, double most, Random& random, Budget& budget);

}  // namespace rectcover::search
