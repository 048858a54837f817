#include "solver/verify/cover/bounds_tree.h"

#include <algorithm>
#include <bit>

#include "rectcover/box.h"

namespace rectcover::cover_check {

BoundsTree::BoundsTree(std::span<const Box> boxes) {
  items_.reserve(boxes.size());
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (boxes[i].width() >= 0 && boxes[i].height() >= 0) items_.push_back({boxes[i], i});
  }
  if (items_.size() <= kLeafSize) return;
  nodes_.resize(2 * std::bit_ceil((items_.size() + kLeafSize - 1) / kLeafSize));
  build(0, 0, items_.size());
}

void BoundsTree::build(std::size_t node, std::size_t begin, std::size_t end) {
  Box bounds = kNoBox;
  Box centres = kNoBox;
  for (std::size_t i = begin; i < end; ++i) {
    bounds = hull(bounds, items_[i].box);
    centres = hull(centres, boxOf(centreOf(items_[i].box)));
  }
  nodes_[node] = bounds;
  if (end - begin <= kLeafSize) return;

  const std::size_t middle = (begin + end) / 2;
  Item* const items = items_.data();
  const bool byX = centres.width() > centres.height();
  std::nth_element(items + begin, items + middle, items + end, [byX](const Item& a, const Item& b) {
    return byX ? a.box.x0 + a.box.x1 < b.box.x0 + b.box.x1
               : a.box.y0 + a.box.y1 < b.box.y0 + b.box.y1;
  });
  build(2 * node + 1, begin, middle);
  build(2 * node + 2, middle, end);
}

}  // namespace rectcover::cover_check
