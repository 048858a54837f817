#include "solver/search/incumbent.h"

#include <algorithm>
#include <utility>

namespace rectcover::search {

Incumbent::Incumbent(Ground ground, Stock stock, Layout cover, std::function<void()> onProgress)
    : ground_(std::move(ground)),
      stock_(std::move(stock)),
      onProgress_(std::move(onProgress)),
      cover_(std::move(cover)),
      price_(stock_.priceOf(cover_)) {}

Layout Incumbent::cover() const {
  const std::lock_guard lock(mutex_);
  return cover_;
}

std::size_t Incumbent::count() const {
  const std::lock_guard lock(mutex_);
  return cover_.size();
}

bool Incumbent::adopt(Layout cover, std::unique_lock<std::mutex>& lock) {
  const double price = stock_.priceOf(cover);
  if (cheaperThan(price) > price_ || !stock_.holds(cover)) return false;
  cover_ = std::move(cover);
  const bool cheaper = price <= cheaperThan(price_.exchange(price));
  lock.unlock();
  if (cheaper) onProgress_();
  return true;
}

bool Incumbent::offer(Layout cover) {
  std::unique_lock lock(mutex_);
  return adopt(std::move(cover), lock);
}

bool Incumbent::exchange(std::span<const Placement> removed, std::span<const Placement> added) {
  const Box window = boundsOf(removed);
  std::unique_lock lock(mutex_);
  Layout next(added.begin(), added.end());
  next.reserve(cover_.size() + added.size());
  std::size_t found = 0;
  std::vector<bool> taken(removed.size());
  for (const Placement& placement : cover_) {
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
         isEmpty(ground_.within(grown(window, ground_.slack()), boxesOf(next)).bounds()) &&
         adopt(std::move(next), lock);
}

bool Incumbent::claim(const Box& window, bool force) {
  const std::lock_guard lock(mutex_);
  const auto inTheWay = [&](const Box& other) { return meets(window, other); };
  if (!force && std::ranges::any_of(claims_, inTheWay)) return false;
  claims_.push_back(window);
  return true;
}

void Incumbent::release(const Box& window) {
  const std::lock_guard lock(mutex_);
  claims_.erase(std::ranges::find(claims_, window));
}

void Incumbent::raiseBound(double bound) {
  std::unique_lock lock(mutex_);
  if (bound <= bound_) return;
  bound_ = bound;
  lock.unlock();
  onProgress_();
}

}  // namespace rectcover::search
