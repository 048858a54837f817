#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/verify/cover/bounds_tree.h"

namespace rectcover::cover_check {

/// The point of a cell that is nearest to the target.
struct Approach {
  Point point;
  double distance = 0;
};

/// Answers how near a box or a segment comes to the target, which must outlive this object.
class TargetDistance {
 public:
  // NOLINTNEXTLINE(*-explicit-*): a target will do for one question.
  TargetDistance(const Target& target, const Budget& budget = Budget());

  /// kNoBox for an empty target.
  [[nodiscard]] const Box& bounds() const { return bounds_; }
  /// Nothing if the cell is farther than `limit`. Stops at the first approach within `enough`.
  [[nodiscard]] std::optional<Approach> approach(const Box& cell, double limit,
                                                 double enough) const;
  /// The distance to a segment, or `limit` if that is less.
  [[nodiscard]] double distanceTo(Point a, Point b, double limit) const;
  /// Whether `test` holds for one of a few vertices. They include one of each ring, line and point
  /// that lies within the window.
  [[nodiscard]] bool anyVertexIn(const Box& window, const std::function<bool(Point)>& test) const;
  [[nodiscard]] bool isInsidePolygon(Point point) const;

 private:
  /// A few consecutive segments, from `from` through `points`.
  struct Chain {
    Point from;
    std::span<const Point> points;
    bool startsPath = false;
    int winding = 0;  ///< What crossing it upwards adds to the winding number; 0 for a line.
  };

  std::vector<Chain> chains_;
  BoundsTree byBounds_;
  BoundsTree byShadow_;  ///< From where a ray to the right can cross a chain of a ring around it.
  Box bounds_;
};

}  // namespace rectcover::cover_check
