// The solver's edge index: a bounding volume hierarchy over the target's edges.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

/// The points within a margin of a target, as the searches see them: one question, "where in this
/// box is there something to cover?", answered in logarithmic time and in plain floating point.
/// Copies share their index, and all calls are safe from several threads.
class Region {
 public:
  /// The polygons' interiors must be disjoint. Stopping the budget leaves the index unsorted, so
  /// that its answers are right but slow.
  Region(const Target& target, double margin, const Budget& budget = Budget());

  [[nodiscard]] Region withMargin(double margin) const;
  [[nodiscard]] double margin() const { return margin_; }
  [[nodiscard]] Box bounds() const;

  /// What matters of the index within one box, for a place that is asked about again and again.
  struct Nearby {
    std::vector<std::uint32_t> branches;
    /// A ray to the right crosses all other edges once more for each of these heights above it.
    std::vector<double> flips;
  };
  [[nodiscard]] Nearby nearby(const Box& box) const;

  /// The bounding box of what lies in the closed box; empty if nothing does. `nearby`, if given, is
  /// for a box that holds this one, and only saves time.
  [[nodiscard]] Box boundsWithin(const Box& box, const Nearby* nearby = nullptr) const;
  /// One side of that, which is quicker to find.
  [[nodiscard]] double sideWithin(const Box& box, double Box::*side) const;
  /// Any point of the region in the box, whose sides may be infinite.
  [[nodiscard]] std::optional<Point> pointIn(const Box& box, Budget& budget) const;
  /// True only if the region holds the whole box. It may miss a box that the margin fills.
  [[nodiscard]] bool fills(const Box& box) const;

 private:
  class EdgeIndex;
  std::shared_ptr<const EdgeIndex> edges_;
  double margin_;
};

}  // namespace rectcover
