// The whole-number coordinates in which points are weighted, so that every comparison is exact.
#pragma once

#include <cstdint>

#include "rectcover/solver.h"
#include "solver/base/instance.h"

namespace rectcover::bound {

/// A point of the grid.
struct Spot {
  std::int64_t x = 0;
  std::int64_t y = 0;
  bool operator==(const Spot&) const = default;
};

/// One rectangle can hold spots that differ by no more than this.
struct Reach {
  std::int64_t x = 0;
  std::int64_t y = 0;
  bool operator==(const Reach&) const = default;
};

/// A placed rectangle: it holds the spots from `low` to `low + reach`, both included.
struct Window {
  Spot low;
  Reach reach;

  [[nodiscard]] Spot high() const { return {low.x + reach.x, low.y + reach.y}; }
};

struct WeightedSpot {
  Spot spot;
  double weight = 0;
};

/// Maps the target and its margin into [0, 2^30] on both axes. The scale is a power of two, so the
/// only error is the rounding to whole numbers, and products of two differences fit in 64 bits.
class Grid {
 public:
  /// The target must not be empty.
  explicit Grid(const Instance& instance);

  /// Within half a unit on each axis.
  [[nodiscard]] Spot snap(Point point) const;
  [[nodiscard]] Point pointAt(Spot spot) const;
  /// Allows for the tolerance, and for spots up to 1.5 units from the points they stand for.
  [[nodiscard]] Reach reachOf(double width, double height) const;
  [[nodiscard]] double areaOnGrid(double area) const { return area * scale_ * scale_; }
  /// Rounded down.
  [[nodiscard]] std::int64_t margin() const { return margin_; }

 private:
  double scale_ = 1;
  double tolerance_ = 0;
  std::int64_t margin_ = 0;
  Spot origin_;
  Spot extent_;
};

}  // namespace rectcover::bound
