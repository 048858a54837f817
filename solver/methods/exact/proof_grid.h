// Proofs reason about points with whole coordinates, so that no step of theirs is rounded.
#pragma once

#include "solver/base/grid_point.h"
#include "solver/base/instance.h"

namespace rectcover::exact {

/// A square lattice whose step is a power of two, far below the tolerance. A witness is a lattice
/// point within one step of what must be covered; spans make up for that step.
class ProofGrid {
 public:
  explicit ProofGrid(const Instance& instance);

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
