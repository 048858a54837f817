// The whole-number coordinates in which points are weighted, so that every comparison is exact.
#pragma once

#include <cstdint>

#include "solver/base/grid_point.h"
#include "solver/base/instance.h"

namespace rectcover::bound {

/// A placed rectangle: it holds the spots from `low` to `low + reach`, both included.
struct PlacedSpan {
  GridPoint low;
  Span reach;

  [[nodiscard]] GridPoint high() const { return {low.x + reach.x, low.y + reach.y}; }
};

struct WeightedSpot {
  GridPoint spot;
  double weight = 0;
};

/// A placement with its share in a fractional cover, or with the load that it holds.
struct WeightedWindow {
  PlacedSpan window;
  double weight = 0;
};

/// Maps the target and its margin into [0, 2^30] on both axes. The scale is a power of two, so the
/// only error is the rounding to whole numbers, and products of two differences fit in 64 bits.
class SampleGrid {
 public:
  /// The target must not be empty.
  explicit SampleGrid(const Instance& instance);

  /// Within half a unit on each axis.
  [[nodiscard]] GridPoint snap(Point point) const;
  [[nodiscard]] Point pointAt(GridPoint spot) const;
  /// Allows for the tolerance, and for spots up to 1.5 units from the points they stand for.
  [[nodiscard]] Span reachOf(double width, double height) const;
  [[nodiscard]] double areaOnGrid(double area) const { return area * scale_ * scale_; }
  [[nodiscard]] Point lengthsOf(Point onGrid) const {
    return {onGrid.x / scale_, onGrid.y / scale_};
  }
  /// No spot has larger coordinates.
  [[nodiscard]] GridPoint extent() const { return extent_; }
  /// Rounded down.
  [[nodiscard]] std::int64_t margin() const { return margin_; }

 private:
  double scale_ = 1;
  double tolerance_ = 0;
  std::int64_t margin_ = 0;
  GridPoint origin_;
  GridPoint extent_;
};

}  // namespace rectcover::bound
