#include "solver/engines/select/selection.h"

#include <utility>

#include "solver/methods/setcover/branch_and_bound.h"

namespace rectcover::select {

std::size_t WitnessPool::add(std::vector<Witness> witnesses) {
  const std::lock_guard lock(mutex_);
  const std::size_t before = witnesses_.size();
  for (Witness& witness : witnesses) {
    std::uint64_t hash = 0;
    for (const Index holder : witness.holders) hash += keyOf(holder);
    if (witness.holders.empty() || !hashes_.insert(hash).second) continue;
    entries_ += witness.holders.size();
    witness.holders.shrink_to_fit();
    witnesses_.push_back(std::move(witness));
  }
  return witnesses_.size() - before;
}

std::vector<const Witness*> WitnessPool::from(std::size_t first) const {
  const std::lock_guard lock(mutex_);
  std::vector<const Witness*> some;
  for (std::size_t index = first; index < witnesses_.size(); ++index)
    some.push_back(&witnesses_[index]);
  return some;
}

double Selection::priceOf(std::span<const Index> choice) const {
  double total = 0;
  for (const Index footprint : choice) total += prices[footprint];
  return total;
}

Indices Selection::best() const {
  const std::lock_guard lock(mutex_);
  return best_;
}

bool Selection::isSettled() const { return setcover::reaches(bound_, price_); }

bool Selection::isOpen() const {
  // Each takes some 40 bytes, with the copies of two threads.
  constexpr std::size_t kMostEntries = 25'000'000;
  return !isSettled() && pool.entries() < kMostEntries;
}

void Selection::offer(Indices choice) {
  const double price = priceOf(choice);
  std::unique_lock lock(mutex_);
  if (price > price_) return;
  best_ = std::move(choice);
  const bool isBetter = price < price_.exchange(price);
  lock.unlock();
  if (isBetter) onProgress();
}

void Selection::raiseBound(double bound) {
  std::unique_lock lock(mutex_);
  if (bound <= bound_) return;
  bound_ = bound;
  lock.unlock();
  onProgress();
}

}  // namespace rectcover::select
