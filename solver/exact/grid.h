// Proofs reason about points with whole coordinates, so that no step of theirs is rounded.
#pragma once

#include <algorithm>
#include <cstdint>

#include "solver/base/instance.h"

namespace rectcover::exact {

struct GridPoint {
  std::int64_t x = 0;
  std::int64_t y = 0;
  bool operator==(const GridPoint&) const = default;
};

/// The largest differences in x and y between two witnesses that one rectangle can hold.
struct Span {
  std::int64_t x = 0;
  std::int64_t y = 0;
  bool operator==(const Span&) const = default;
  [[nodiscard]] bool holds(Span other) const { return other.x <= x && other.y <= y; }
  [[nodiscard]] Span turned() const { return {y, x}; }
};

/// A square lattice whose step is a power of two, far below the tolerance. A witness is a lattice
/// point within one step of what must be covered; spans make up for that step.
class Grid {
 public:
  explicit Grid(const Instance& instance);

  [[nodiscard]] int exponent() const { return exponent_; }
  [[nodiscard]] double step() const { return step_; }
  /// The bounds of the target with its margin.
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// False for an empty target, and for coordinates too extreme to compute with.
  [[nodiscard]] bool usable() const { return usable_; }

  /// The point must lie near the bounds.
  [[nodiscard]] GridPoint nearest(Point point) const;
  [[nodiscard]] Point pointAt(GridPoint point) const {
    return {static_cast<double>(point.x) * step_, static_cast<double>(point.y) * step_};
  }
  /// Never less than the true span of the size with its tolerance.
  [[nodiscard]] Span spanOf(const Size& size) const;

 private:
  Box bounds_;
  double tolerance_;
  int exponent_ = 0;
  double step_ = 1;
  bool usable_ = false;
};

}  // namespace rectcover::exact
