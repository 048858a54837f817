#include "solver/methods/setcover/part_cover.h"

#include <algorithm>
#include <utility>

namespace rectcover::setcover {

std::vector<Index> boxesLeftTo(const BoxIndex& boxes, std::span<const Placement> freed,
                               std::span<const Placement> others) {
  std::vector<bool> isLeft(boxes.size());
  const auto mark = [&](const Box& window, bool value) {
    boxes.forEachIn(window, [&](Index box) { isLeft[box] = value; });
  };
  for (const Placement& placement : freed) mark(placement.box, true);
  const Box bounds = boundsOf(freed);
  for (const Placement& placement : others) {
    if (meets(bounds, placement.box)) mark(placement.box, false);
  }
  std::vector<Index> left;
  boxes.forEachIn(bounds, [&](Index box) {
    if (isLeft[box]) left.push_back(box);
  });
  return left;
}

bool PartCover::exchange(std::span<const Placement> removed, std::span<const Placement> added) {
  const Box window = boundsOf(removed);
  Placements missing(removed.begin(), removed.end());
  Placements next(added.begin(), added.end());
  std::unique_lock lock(mutex_);
  next.reserve(layout_.size() + added.size());
  for (const Placement& placement : layout_) {
    const auto found = meets(window, placement.box)
                           ? std::ranges::find(missing, placement.box, &Placement::box)
                           : missing.end();
    if (found == missing.end()) {
      next.push_back(placement);
    } else {
      *found = missing.back();
      missing.pop_back();
    }
  }
  const double price = stock_.priceOf(next);
  return missing.empty() && price <= value() && stock_.holds(next) &&
         boxesLeftTo(boxes_, removed, next).empty() && adopt({std::move(next), price}, lock);
}

bool PartCover::claim(const Box& window, bool force) {
  const std::lock_guard lock(mutex_);
  const auto inTheWay = [&](const Box& other) { return meets(window, other); };
  if (!force && std::ranges::any_of(claims_, inTheWay)) return false;
  claims_.push_back(window);
  return true;
}

void PartCover::release(const Box& window) {
  const std::lock_guard lock(mutex_);
  claims_.erase(std::ranges::find(claims_, window));
}

}  // namespace rectcover::setcover
