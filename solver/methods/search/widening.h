// Widens the margin of a cover whose price is settled. A ratchet comes first: it centres the
// rectangles, demands the margin that they then keep, and repeats, which turns spare overlap into
// margin. Rectangles that are free to move then go through margin_ascent.h, window by window if
// they are many.
#pragma once

#include <algorithm>

#include "solver/base/random.h"
#include "solver/methods/search/last_pass.h"
#include "solver/methods/search/lp_polisher.h"

namespace rectcover::search {

/// Lengths are shares of a rectangle's shorter side.
struct WideningParameters {
  bool enabled = true;
  double seconds = 0.7;
  double share = 0.2;  ///< Of the limits, where that is less.
  double used = 0.93;  ///< Of that time, the share after which the widening is told to stop.
  /// A search that runs to the limit gives up this share of it, and at most so many seconds.
  double keptShare = 0.05;
  double keptSeconds = 0.4;
  double leastSecondsEach = 1.5e-5;  ///< For each rectangle. Less time would widen nothing.
  /// With more rectangles, a second goes into measuring the margin.
  std::size_t mostRectangles = 20'000;
  int mostRatchetTurns = 40;
  double leastRatchetGain = 0.01;    ///< A share of all that it has gained.
  double worthLeavingRows = 1.5;     ///< A factor on the margin.
  std::size_t wideningWindow = 100;  ///< For covers too large to search at once.
  int wideningSweeps = 3;
  double windowReach = 0.1;

  [[nodiscard]] double secondsKept(double timeLimit) const {
    return std::min(keptSeconds, keptShare * timeLimit);
  }
};

/// The same rectangles or fewer. A grid stays a grid. Rows and columns stay straight if they
/// `mustStayStraight`, and else unless that costs much of the margin.
Placements widen(const Residual& residual, const Stock& stock, LpPolisher& polisher,
                 Placements cover, Freedom freedom, bool mustStayStraight, Random& random,
                 Budget& budget);

}  // namespace rectcover::search
