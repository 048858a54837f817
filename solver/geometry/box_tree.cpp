#include "solver/geometry/box_tree.h"

#include <algorithm>
#include <cmath>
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

BoxTree::BoxTree(const std::vector<Box>& boxes, const Budget& budget) : leafOf_(boxes.size()) {
  if (boxes.empty()) return;
  std::vector<Centre> centres;
  centres.reserve(boxes.size());
  for (const Box& box : boxes) centres.push_back({centreOf(box), centres.size()});
  nodes_.reserve(2 * boxes.size() - 1);
  build(boxes, centres, budget);
}

void BoxTree::build(const std::vector<Box>& boxes, std::span<Centre> centres,
                    const Budget& budget) {
  const std::size_t at = nodes_.size();
  if (centres.size() == 1) {
    nodes_.push_back({boxes[centres[0].index], 0, centres[0].index});
    leafOf_[centres[0].index] = at;
    return;
  }
  if (!budget.stopped()) {
    Box spread = kNoBox;
    for (const Centre& centre : centres) spread = hull(spread, boxOf(centre.point));
    const bool byX = spread.width() >= spread.height();
    const auto key = [&](const Centre& centre) {
      const auto [x, y] = centre.point;
      return byX ? std::pair(x, y) : std::pair(y, x);
    };
    std::nth_element(centres.begin(), centres.begin() + std::ssize(centres) / 2, centres.end(),
                     [&](const Centre& a, const Centre& b) { return key(a) < key(b); });
  }
  nodes_.emplace_back();
  build(boxes, centres.first(centres.size() / 2), budget);
  const std::size_t second = nodes_.size();
  build(boxes, centres.subspan(centres.size() / 2), budget);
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
