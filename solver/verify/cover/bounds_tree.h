#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover::cover_check {

/// A balanced tree of bounding boxes over a fixed list.
class BoundsTree {
 public:
  BoundsTree() = default;
  /// Stopping the budget leaves the tree unsorted, so that its answers are right but slow.
  explicit BoundsTree(std::span<const Box> boxes, Budget budget = Budget());

  /// Calls `visit` with the index of each box that `wanted` accepts, until it returns true.
  /// `wanted` must also accept every box that contains an accepted one.
  template <typename Wanted, typename Visit>
  bool findAny(const Wanted& wanted, const Visit& visit) const {
    return !items_.empty() && findBelow(0, 0, items_.size(), wanted, visit);
  }

 private:
  static constexpr std::size_t kLeafSize = 8;

  struct Item {
    Box box;
    std::size_t index = 0;
  };

  using Halves = std::pair<std::span<Item>, std::span<Item>>;

  static Halves halved(std::span<Item> items);
  static void sort(std::span<Item> items, const Budget& budget);
  Box enclose(std::size_t node, std::size_t begin, std::size_t end);

  template <typename Wanted, typename Visit>
  bool findBelow(std::size_t node, std::size_t begin, std::size_t end, const Wanted& wanted,
                 const Visit& visit) const {
    if (end - begin <= kLeafSize) {
      for (std::size_t i = begin; i < end; ++i) {
        if (wanted(items_[i].box) && visit(items_[i].index)) return true;
      }
      return false;
    }
    const std::size_t middle = (begin + end) / 2;
    const std::size_t left = 2 * node + 1;
    return (wanted(nodes_[left]) && findBelow(left, begin, middle, wanted, visit)) ||
           (wanted(nodes_[left + 1]) && findBelow(left + 1, middle, end, wanted, visit));
  }

  std::vector<Item> items_;
  std::vector<Box> nodes_;  ///< The children of node i are 2i + 1 and 2i + 2.
};

}  // namespace rectcover::cover_check
