#pragma once

#include <cstdint>
#include <vector>

#include "solver/base/budget.h"
#include "solver/geometry/worth.h"

namespace rectcover::partial {

/// The worth within any box, exact but for rounding. It follows from the edges above the box's
/// bottom by Green's theorem, and each branch of the tree keeps their sums.
class WorthTree {
 public:
  /// Stopping the budget leaves large leaves, so that the answers are right but slow.
  explicit WorthTree(const Worth& worth, const Budget& budget = Budget());

  /// The right side and the top do not belong to the box, so that boxes which abut share nothing.
  [[nodiscard]] double within(const Box& box, WorkMeter& meter) const;

 private:
  struct Edge {
    Point from;
    Point to;
    double density = 0;  ///< Of the patch to its left.
    double worth = 0;    ///< Of a stroke.
  };
  /// In pre-order.
  struct Node {
    Box bounds;
    double run = 0;   ///< The edges' steps to the left, each times its density.
    double area = 0;  ///< The same with the area below each.
    double worth = 0;
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    std::uint32_t next = 0;  ///< The first node that is not below this one.
    bool hasPatches = false;
  };

  void build(std::uint32_t first, std::uint32_t last, const Budget& budget);
  static double partOf(const Edge& edge, const Box& box);

  std::vector<Edge> edges_;
  std::vector<Node> nodes_;
};

}  // namespace rectcover::partial
