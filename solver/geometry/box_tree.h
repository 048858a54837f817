#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

/// A balanced tree of nested bounds over a list of boxes, which are named by their index. Unlike
/// GEOS's tree it lets a caller carry work down the branches, and costs nothing for a few boxes.
class BoxTree {
 public:
  /// Stopping the budget leaves the tree unsorted, so that its answers are right but slow.
  explicit BoxTree(const std::vector<Box>& boxes, const Budget& budget = Budget());

  /// Walks down from the root with a state. `narrow(state, bounds)` gives the optional state for a
  /// branch, and nothing to skip it. `visit(index, state)` gets each box that is reached.
  template <typename State, typename Narrow, typename Visit>
  void descend(const State& state, Narrow narrow, Visit visit) const {
    if (!nodes_.empty()) descendFrom(0, state, narrow, visit);
  }

  /// Visits each box that passes `test`, which must also pass all bounds that hold such a box.
  template <typename Test, typename Visit>
  void forEach(Test test, Visit visit) const {
    descend(
        true, [&](bool, const Box& box) { return test(box) ? std::optional(true) : std::nullopt; },
        [&](std::size_t index, bool) { visit(index); });
  }

  struct Nearest {
    std::size_t index;
    double distance;
  };
  [[nodiscard]] std::optional<Nearest> nearest(Point point) const;
  void remove(std::size_t index);

 private:
  /// The first child follows its parent. A leaf has no second child.
  struct Node {
    Box bounds;
    std::size_t second = 0;
    std::size_t index = 0;
  };
  struct Centre {
    Point point;
    std::size_t index = 0;
  };

  void build(const std::vector<Box>& boxes, std::span<Centre> centres, const Budget& budget);
  void removeBelow(std::size_t at, std::size_t leaf);
  void searchNearest(std::size_t at, Point point, Nearest& best) const;

  template <typename State, typename Narrow, typename Visit>
  void descendFrom(std::size_t at, const State& state, Narrow& narrow, Visit& visit) const {
    const Node& node = nodes_[at];
    const auto inner = narrow(state, node.bounds);
    if (!inner) return;
    if (node.second == 0) {
      visit(node.index, *inner);
    } else {
      descendFrom(at + 1, *inner, narrow, visit);
      descendFrom(node.second, *inner, narrow, visit);
    }
  }

  std::vector<Node> nodes_;
  std::vector<std::size_t> leafOf_;
};

}  // namespace rectcover
