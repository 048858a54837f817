#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/instance.h"

namespace rectcover::exact {

/// The edges of a target in a tree of boxes, to find points of it and its margin. All of this is
/// floating point: what it finds must pass an exact test before a proof rests on it.
class Outline {
 public:
  explicit Outline(const Instance& instance);

  /// A point of the target or its margin in the box, and about as deep in the box as any.
  /// The sides of the box may be infinite.
  [[nodiscard]] std::optional<Point> deepPointIn(const Box& box, Budget& budget) const;
  /// For each gap that the boxes leave, a point deep in it; the deepest comes first.
  /// Gaps may be missing once the budget is stopped.
  [[nodiscard]] std::vector<Point> barePoints(std::span<const Box> boxes, Budget& budget) const;
  /// Any point of the target or its margin in the box.
  [[nodiscard]] std::optional<Point> pointIn(const Box& box, Budget& budget) const;
  /// About the nearest point of the target or its margin, if that is off by no more than rounding.
  [[nodiscard]] std::optional<Point> pointCloseTo(Point point, Budget& budget) const;

 private:
  struct Edge {
    Point from;
    Point to;
    bool ofRing = false;
  };
  static constexpr std::size_t kEdgesPerLeaf = 8;

  /// Calls `visit` with the edges near the box until it returns true.
  template <typename Visit>
  bool anyEdgeNear(const Box& box, std::size_t node, std::int64_t& steps, Visit& visit) const;

  std::vector<Edge> edges_;
  std::vector<Box> tree_;  ///< Node i has the children 2i and 2i + 1.
  std::size_t firstLeaf_ = 1;
  double margin_;
  Box bounds_;
};

}  // namespace rectcover::exact
