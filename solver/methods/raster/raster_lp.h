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
#include "solver/methods/raster/block_descent.h"
#include "solver/methods/raster/raster.h"
#include "solver/methods/raster/window_sums.h"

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
  std::vector<float> shares;
};

class RasterLp {
 public:
  RasterLp(Raster cells, std::span<const WindowShape> shapes, const RasterDynamics& dynamics,
           Budget& budget);

  /// The shares move `pace` times as fast as is usual, and the weights as much slower. A whole
  /// window is cheaper by `discount` of its cost and a fraction of one by less, which drives the
  /// shares to 0 and 1.
  void step(float pace, float discount, Budget& budget);

  /// From now on, a cell may stay bare at a price: its worth times the scale, in units of the
  /// highest cost. No weight then exceeds that. The worths must outlive this.
  void capWeights(std::span<const float> worths, float scale) {
    worths_ = worths;
    worthScale_ = scale;
  }

  /// Of all the shares.
  [[nodiscard]] double cost() const;
  /// The worth that they leave bare.
  [[nodiscard]] double bareWorth() const;
  [[nodiscard]] const Raster& cells() const { return cells_; }
  /// For each cell, in units of the highest cost.
  [[nodiscard]] const std::vector<float>& weights() const { return weights_; }
  [[nodiscard]] const std::vector<Windows>& windows() const { return windows_; }
  /// Divides each of these weights by the worst overload nearby, so that one bad place does not
  /// spoil a whole bound.
  void levelOut(std::vector<float>& weights, Budget& budget);

 private:
  void updateShares(Windows& windows, float rate, float discount);
  void updateWeights(float rate);
  [[nodiscard]] std::int64_t stepWork() const;

  Raster cells_;
  RasterDynamics dynamics_;
  std::vector<Windows> windows_;
  double dearest_ = 0;
  float evenWeight_ = 1;
  Span narrowest_;  ///< The least width and height of the shapes.
  std::vector<float> weights_;
  std::vector<float> weightsAhead_;
  std::span<const float> worths_;
  float worthScale_ = 0;
  std::vector<std::uint32_t> depths_;  ///< For each cell, the shares that hold it.
  WindowSums<std::uint32_t> sums_;
  BlockDescent descent_;
};

}  // namespace rectcover::raster
