#pragma once

#include <optional>
#include <vector>

#include "solver/methods/bound/point_bound.h"
#include "solver/methods/bound/raster_bound.h"

namespace rectcover::bound {

/// The better of the bounds by chosen points and by a raster. Which one that is shows only as they
/// go, so both run and the one that is ahead gets most of the work.
class PriceBound {
 public:
  /// As for those two. The best cover known has so many `rectangles`, of so many `shapes`, at
  /// that `price`.
  PriceBound(const Instance& instance, const std::vector<double>& costs, std::size_t rectangles,
             std::size_t shapes, double price, double mostNodes, std::uint64_t seed,
             const RasterBoundParameters& parameters = {});

  /// Whether more work than usual pays off.
  [[nodiscard]] bool isSlow() const { return isSlow_; }
  /// Works until the budget is used up. Returns false once more work will not raise the bound, or
  /// it meets `bestKnownCost`.
  bool advance(double bestKnownCost, Budget& budget);
  [[nodiscard]] double value() const;

 private:
  PointBound points_;
  std::optional<RasterBound> raster_;
  double owedToRaster_ = 0;
  bool isSlow_ = false;
};

}  // namespace rectcover::bound
