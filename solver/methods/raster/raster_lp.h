// The linear relaxation of covering a raster with windows, and its dual:
//
//   minimise  sum of cost * share      such that each cell lies in shares that total 1 or more
//   maximise  sum of weight            such that no window holds more weight than it costs
//
// Both are solved at once by the primal-dual hybrid gradient method, with multiplicative updates.
// Every window is a column, and box filters stand in for the matrix. That suits mixed shapes, where
// nearly all windows stay in use and column generation stalls.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/raster/raster.h"
#include "solver/methods/raster/strips.h"

namespace rectcover::raster {

struct RasterDynamics {
  float coupling;  ///< The product of the two step sizes. Much above 1, the solution swings.
  float damping;   ///< How many steps ahead of the weights the shares look.
  float shareBoost;
  float weightBoost;
};
inline constexpr RasterDynamics kBoundDynamics{1.1F, 1, 5, 10};

struct WindowShape {
  Span cells;
  double cost = 0;  ///< Positive.
};

/// The windows of one shape, named by their upper right cells.
struct Windows {
  WindowShape shape;
  Raster positions;
};

/// The work of one step, roughly, for each cell.
double stepWorkPerCell(std::size_t shapes);

class RasterLp {
 public:
  RasterLp(Raster cells, std::span<const WindowShape> shapes, const RasterDynamics& dynamics,
           Budget& budget);

  /// The shares move `pace` times as fast as is usual, and the weights as much slower. A whole
  /// window is cheaper by `discount` of its cost and a fraction of one by less, which drives the
  /// shares to 0 and 1. The result does not depend on how many threads share the step.
  void step(float pace, float discount, Budget& budget);

  /// The next step moves meanWeights() by this share of the way to the weights.
  void averageNextStep(float share);
  /// From now on, a cell may stay bare at a price: its worth times the scale, in units of the
  /// highest cost. No weight then exceeds that.
  void setWorths(std::span<const float> worths);
  void scaleWorths(float scale) { worthScale_ = scale; }

  /// Of all the shares.
  [[nodiscard]] double cost() const;
  /// The worth that they leave bare.
  [[nodiscard]] double bareWorth() const;
  [[nodiscard]] const Raster& cells() const { return cells_; }
  /// For each cell, in units of the highest cost. They swing round the solution.
  [[nodiscard]] std::vector<float> weights() const { return strips_.unpacked(cells_, weights_); }
  [[nodiscard]] std::vector<float> meanWeights() const;
  [[nodiscard]] const std::vector<Windows>& windows() const { return windows_; }
  /// For each position of one shape.
  [[nodiscard]] std::vector<float> sharesOf(std::size_t shape) const;

 private:
  struct Shares {
    Strips strips;
    std::vector<float> values;
  };
  /// The strips from `first` to before `end`.
  struct Band {
    std::int32_t first = 0;
    std::int32_t end = 0;
  };

  void updateShares(std::size_t shape, Band band, float rate, float discount, const Budget& budget);
  void updateWeights(Band band, float rate, const Budget& budget);

  Raster cells_;
  RasterDynamics dynamics_;
  std::vector<Windows> windows_;
  double dearest_ = 0;
  float evenWeight_ = 1;
  std::int64_t stepWork_ = 0;
  float averaging_ = 0;
  float worthScale_ = 0;
  std::vector<Shares> shares_;
  Strips strips_;  ///< The layout of all that follows.
  std::vector<float> weights_;
  std::vector<float> weightsAhead_;
  std::vector<float> meanWeights_;
  std::vector<float> worths_;
  std::vector<std::uint32_t> depths_;  ///< The shares that hold each cell, if it has a worth.
};

}  // namespace rectcover::raster
