#include "solver/geometry/box_tree.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "rectcover/box.h"

namespace rectcover {
namespace {

/// Infinite for kNoBox.
double squaredGap(const Box& box, Point point) {
  const double dx = std::max({box.x0 - point.x, 0.0, point.x - box.x1});
  const double dy = std::max({box.y0 - point.y, 0.0, point.y - box.y1});
  return dx * dx + dy * dy;
}

}  // namespace

BoxTree::BoxTree(const std::vector<Box>& boxes) : leafOf_(boxes.size()) {
  if (boxes.empty()) return;
  std::vector<std::size_t> indices(boxes.size());
  std::iota(indices.begin(), indices.end(), std::size_t{0});
  nodes_.reserve(2 * boxes.size() - 1);
  build(boxes, indices.begin(), indices.end());
}

void BoxTree::build(const std::vector<Box>& boxes, Indices first, Indices last) {
  const std::size_t at = nodes_.size();
  if (last - first == 1) {
    nodes_.push_back({boxes[*first], 0, *first});
    leafOf_[*first] = at;
    return;
  }
  Box centres = kNoBox;
  for (auto it = first; it != last; ++it) centres = hull(centres, boxOf(centreOf(boxes[*it])));
  const bool byX = centres.width() >= centres.height();
  const auto key = [&](std::size_t index) {
    const Point centre = centreOf(boxes[index]);
    return byX ? std::pair(centre.x, centre.y) : std::pair(centre.y, centre.x);
  };
  const auto middle = first + (last - first) / 2;
  std::nth_element(first, middle, last,
                   [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
  nodes_.emplace_back();
  build(boxes, first, middle);
  const std::size_t second = nodes_.size();
  build(boxes, middle, last);
  nodes_[at] = {hull(nodes_[at + 1].bounds, nodes_[second].bounds), second, 0};
}

std::optional<BoxTree::Nearest> BoxTree::nearest(Point point) const {
  Nearest best{0, kInfinity};
  if (!nodes_.empty()) searchNearest(0, point, best);
  if (best.distance == kInfinity) return std::nullopt;
  return Nearest{best.index, std::sqrt(best.distance)};
}

void BoxTree::searchNearest(std::size_t at, Point point, Nearest& best) const {
  const Node& node = nodes_[at];
  const double gap = squaredGap(node.bounds, point);
  if (gap >= best.distance) return;
  if (node.second == 0) {
    best = {node.index, gap};
    return;
  }
  const bool firstIsNearer =
      squaredGap(nodes_[at + 1].bounds, point) <= squaredGap(nodes_[node.second].bounds, point);
  searchNearest(firstIsNearer ? at + 1 : node.second, point, best);
  searchNearest(firstIsNearer ? node.second : at + 1, point, best);
}

void BoxTree::remove(std::size_t index) { removeBelow(0, leafOf_[index]); }

void BoxTree::removeBelow(std::size_t at, std::size_t leaf) {
  Node& node = nodes_[at];
  if (at == leaf) {
    node.bounds = kNoBox;
    return;
  }
  removeBelow(leaf < node.second ? at + 1 : node.second, leaf);
  node.bounds = hull(nodes_[at + 1].bounds, nodes_[node.second].bounds);
}

}  // namespace rectcover
