#include "solver/methods/setcover/window_descent.h"

#include <algorithm>
#include <cmath>

namespace rectcover::setcover {
namespace {

constexpr double kRectanglesOfWindow = 100;
/// Many brief visits gain more than a few long ones, since the boxes keep their weights.
constexpr std::int64_t kLeastWorkEach = 15;
/// The patience is at least the work so far, for each rectangle, divided by this.
constexpr std::int64_t kPatienceLag = 20;
constexpr double kWindowShrink = 0.93;  ///< After each window that another thread holds.
constexpr int kWindowTries = 12;

}  // namespace

bool WindowDescent::advance(Budget& budget) {
  while (!part_.settled() && !budget.exhausted()) {
    if (!search_) open(budget);
    const double price = part_.stock.priceOf(freed_);
    Budget slice = budget.slice(std::min(workLeft_, budget.left()) + 1);
    const bool covers = search_->seek(price * (isLowering_ ? 1 - 1e-10 : 1 + 1e-12), slice);
    // A window stays in the cache, so its steps take less time than the search counts.
    budget.spend(1 + slice.spent() * 2 / 3);
    work_ += slice.spent();
    workLeft_ -= 1 + slice.spent();
    if (covers) {
      const Placements& found = search_->counts().layout();
      const bool isTaken = part_.cover.exchange(freed_, found);
      budget.spend(10 + boxes_->size() / 50 + static_cast<std::int64_t>(part_.cover.count() / 60));
      freed_ = found;
      workLeft_ = patience_;
      if (!isTaken || part_.stock.priceOf(freed_) > price * (1 - 1e-11) || freed_.empty()) close();
    } else if (workLeft_ <= 0 && isLowering_) {
      isLowering_ = false;
      workLeft_ = patience_ * 2 / 3;
    } else if (workLeft_ <= 0) {
      close();
    }
  }
  return !part_.settled();
}

void WindowDescent::open(Budget& budget) {
  Placements others = part_.cover.best().layout;
  const std::int64_t count = std::ssize(others);
  freeWindow(others);
  Stock stock = part_.stock;
  for (const Placement& placement : others) stock.take(placement.size);
  chosen_ = boxesLeftTo(part_.boxes, freed_, others);
  boxes_.emplace(part_.boxes, chosen_);
  std::vector<Index> weights;
  weights.reserve(chosen_.size());
  for (const Index box : chosen_)
    weights.push_back(1 + part_.gainedWeights[box].load(std::memory_order_relaxed));
  search_.emplace(*boxes_, stock, freed_, random_.next(), weights);
  budget.spend(10 + count / 30 + boxes_->size() / 20);
  isLowering_ = true;
  workLeft_ = patience_ =
      std::ssize(freed_) * std::max(kLeastWorkEach, work_ / (kPatienceLag * count));
}

void WindowDescent::freeWindow(Placements& cover) {
  double size =
      std::min(kRectanglesOfWindow * random_.between(0.5, 1.5), static_cast<double>(cover.size()));
  for (int attempt = 1;; ++attempt, size *= kWindowShrink) {
    const auto end = cover.begin() + static_cast<std::ptrdiff_t>(std::ceil(size));
    const Point centre = centreOf(cover[random_.below(cover.size())].box);
    const Point longest = part_.stock.longest();
    const double stretch = std::exp(random_.between(-1, 1)) * longest.y / longest.x;
    std::ranges::nth_element(cover, end, {}, [&](const Placement& placement) {
      const Point at = centreOf(placement.box);
      return std::max(std::abs(at.x - centre.x) * stretch, std::abs(at.y - centre.y));
    });
    freed_.assign(cover.begin(), end);
    claim_ = boundsOf(freed_);
    if (!part_.cover.claim(claim_, attempt == kWindowTries)) continue;
    cover.erase(cover.begin(), end);
    return;
  }
}

void WindowDescent::close() {
  for (Index box = 0; box < chosen_.size(); ++box) {
    const auto gained = static_cast<Index>(search_->counts().weight(box) - 1);
    part_.gainedWeights[chosen_[box]].store(gained, std::memory_order_relaxed);
  }
  search_.reset();
  part_.cover.release(claim_);
}

}  // namespace rectcover::setcover
