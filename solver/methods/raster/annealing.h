// Deterministic annealing turns the cheapest fractional cover into whole windows. Large shares get
// a discount that grows slowly, so each part of the raster settles on the arrangement that the
// relaxation favours there, while the rest can still give way.
#pragma once

#include <cstddef>
#include <limits>
#include <utility>
#include <vector>

#include "solver/methods/raster/raster_lp.h"

namespace rectcover::raster {

struct ChosenWindow {
  std::size_t shape = 0;
  GridPoint cell;  ///< Its upper right one.
};

/// Whole windows for the largest shares, the largest first, and how many cells they leave bare.
std::pair<std::vector<ChosenWindow>, double> roundedShares(const RasterLp& lp, Budget& budget);

class Annealing {
 public:
  Annealing(Raster cells, std::span<const WindowShape> shapes, int steps, Budget& budget);

  /// Works until the budget is used up. Returns whether all steps are done.
  bool advance(Budget& budget);
  /// The best rounding so far, with the largest share first. It may leave a few cells bare.
  [[nodiscard]] const std::vector<ChosenWindow>& best() const { return best_; }

 private:
  /// The shares never come to rest, so they are rounded again and again.
  void round(Budget& budget);

  RasterLp lp_;
  int steps_;
  int done_ = 0;
  std::vector<ChosenWindow> best_;
  double bestScore_ = std::numeric_limits<double>::infinity();
};

}  // namespace rectcover::raster
