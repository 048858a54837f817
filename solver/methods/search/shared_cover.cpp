#include "solver/methods/search/shared_cover.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

namespace rectcover::search {

bool SharedCover::adoptIfNoDearer(Placements cover, std::unique_lock<std::mutex>& lock) {
  assert(residual_.admits(cover));
  assert(std::abs(stock_.priceOf(layout_) - value()) <= 1e-9 * value());
  const double price = stock_.priceOf(cover);
  if (cheaperThan(price) > value() || !stock_.holds(cover)) return false;
  if (cover.size() > layout_.size() && (!fewest_ || stock_.isBetter(layout_, *fewest_)))
    fewest_ = layout_;
  return adopt({std::move(cover), price}, lock);
}

bool SharedCover::offer(Placements cover) {
  std::unique_lock lock(mutex_);
  return adoptIfNoDearer(std::move(cover), lock);
}

bool SharedCover::exchange(std::span<const Placement> removed, std::span<const Placement> added) {
  const Box window = boundsOf(removed);
  std::unique_lock lock(mutex_);
  Placements next(added.begin(), added.end());
  next.reserve(layout_.size() + added.size());
  std::size_t found = 0;
  std::vector<bool> taken(removed.size());
  for (const Placement& placement : layout_) {
    std::size_t i = meets(window, placement.box) ? 0 : removed.size();
    while (i < removed.size() && (taken[i] || removed[i].box != placement.box)) ++i;
    if (i == removed.size()) {
      next.push_back(placement);
    } else {
      taken[i] = true;
      ++found;
    }
  }
  return found == removed.size() &&
         isEmpty(residual_.within(grown(window, residual_.slack()), boxesOf(next)).bounds()) &&
         adoptIfNoDearer(std::move(next), lock);
}

bool SharedCover::claim(const Box& window, bool force) {
  const std::lock_guard lock(mutex_);
  const auto inTheWay = [&](const Box& other) { return meets(window, other); };
  if (!force && std::ranges::any_of(claims_, inTheWay)) return false;
  claims_.push_back(window);
  return true;
}

void SharedCover::release(const Box& window) {
  const std::lock_guard lock(mutex_);
  assert(std::ranges::count(claims_, window) > 0);
  claims_.erase(std::ranges::find(claims_, window));
}

}  // namespace rectcover::search
