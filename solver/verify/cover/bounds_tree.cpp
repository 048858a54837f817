#include "solver/verify/cover/bounds_tree.h"

#include <algorithm>
#include <bit>
#include <tuple>

#include "rectcover/box.h"

namespace rectcover::cover_check {

namespace {

/// Fewer boxes than this are not worth another thread.
constexpr std::size_t kFewestShared = 20'000;
/// So many boxes decide along which axis they are all split.
constexpr std::size_t kAxisSample = 32;

}  // namespace

BoundsTree::BoundsTree(std::span<const Box> boxes, Budget budget) {
  items_.reserve(boxes.size());
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (boxes[i].width() >= 0 && boxes[i].height() >= 0) items_.push_back({boxes[i], i});
  }
  if (items_.size() <= kLeafSize) return;
  std::vector<std::span<Item>> parts{items_};
  while (parts.size() < budget.threads() && parts[0].size() > kFewestShared) {
    std::vector<std::span<Item>> halves(2 * parts.size());
    budget.inParallel(parts.size(), [&](std::size_t i, const Budget&) {
      std::tie(halves[2 * i], halves[2 * i + 1]) = halved(parts[i]);
    });
    parts = std::move(halves);
  }
  budget.inParallel(parts.size(), [&](std::size_t i, const Budget& own) { sort(parts[i], own); });
  nodes_.resize(2 * std::bit_ceil((items_.size() + kLeafSize - 1) / kLeafSize));
  enclose(0, 0, items_.size());
}

BoundsTree::Halves BoundsTree::halved(std::span<Item> items) {
  Box centres = kNoBox;
  for (std::size_t i = 0; i < items.size(); i += 1 + items.size() / kAxisSample)
    centres = hull(centres, boxOf(centreOf(items[i].box)));
  const bool byX = centres.width() > centres.height();
  std::nth_element(items.begin(), items.begin() + std::ssize(items) / 2, items.end(),
                   [byX](const Item& a, const Item& b) {
                     return byX ? a.box.x0 + a.box.x1 < b.box.x0 + b.box.x1
                                : a.box.y0 + a.box.y1 < b.box.y0 + b.box.y1;
                   });
  return {items.first(items.size() / 2), items.subspan(items.size() / 2)};
}

void BoundsTree::sort(std::span<Item> items, const Budget& budget) {
  if (items.size() <= kLeafSize || budget.stopped()) return;
  const auto [first, second] = halved(items);
  sort(first, budget);
  sort(second, budget);
}

Box BoundsTree::enclose(std::size_t node, std::size_t begin, std::size_t end) {
  Box bounds = kNoBox;
  if (end - begin <= kLeafSize) {
    for (std::size_t i = begin; i < end; ++i) bounds = hull(bounds, items_[i].box);
  } else {
    const std::size_t middle = (begin + end) / 2;
    bounds = hull(enclose(2 * node + 1, begin, middle), enclose(2 * node + 2, middle, end));
  }
  return nodes_[node] = bounds;
}

}  // namespace rectcover::cover_check
