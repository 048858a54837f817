// Bounds the share that rectangles at any positions can cover. Take any weight that is nowhere more
// than the worth. They cover no more than the worth without the weight, plus for each of them the
// most weight that it can hold anywhere. The raster's relaxation supplies good weights.
#pragma once

#include <optional>
#include <vector>

#include "solver/methods/partial/part_lp.h"
#include "solver/methods/partial/pieces.h"

namespace rectcover::partial {

struct ShareBoundParameters {
  bool enabled = true;
  double firstCellsPerSide = 16;
  int steps = 300;  ///< On each raster.
  float firstPace = 3;
  float lastPace = 6;
  /// Capped weights swing if they are boosted.
  raster::RasterDynamics dynamics = {1.1F, 1, 5, 1};
  float averagingLag = 8;
  double checkedPerSide = 200;  ///< The cells on which the weights' loads are proved.
  double priority = 0.7;        ///< Against 1 for each search.
};

/// What follows if all but `rest` of the worth is weight, of which each row holds its load at most.
double boundFrom(double rest, std::span<const double> loads, const Stock& stock,
                 const search::Aim& aim);

class ShareBound {
 public:
  /// Both must outlive this.
  ShareBound(const RelaxedPart& problem, BestPart& best) : problem_(problem), best_(best) {}
  bool advance(Budget& budget);
  /// Until the end of its first stage, nothing tells whether it will gain.
  [[nodiscard]] bool hasBeenTried() const { return hasBeenTried_; }

 private:
  bool beginStage(Budget& budget);
  void step(Budget& budget);
  void certify(Budget& budget);

  const RelaxedPart& problem_;
  BestPart& best_;
  double perSide_ = 0;
  std::optional<PartLp> relaxation_;
  WorthRaster fine_;        ///< A cell that is not in it takes no weight, and so counts as covered.
  std::int64_t ratio_ = 1;  ///< Of the relaxation's cells to these.
  int steps_ = 0;
  int stepsOfStage_ = 0;
  bool hasBeenTried_ = false;
};

}  // namespace rectcover::partial
