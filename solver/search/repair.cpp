#include "solver/search/repair.h"

#include <algorithm>
#include <bit>

#include "solver/base/tuning.h"

namespace rectcover::search {

std::int64_t luby(std::uint64_t attempt) {
  while (!std::has_single_bit(attempt + 1)) attempt -= std::bit_floor(attempt) - 1;
  return static_cast<std::int64_t>((attempt + 1) / 2);
}

Repair::Repair(const Ground& ground, const Stock& stock, Slider& slider,
               std::span<const Placement> start, std::uint64_t seed)
    : search_(ground, stock, start, seed),
      slider_(slider),
      random_(seed + 1),
      slideShare_(stock.rows() > 1 ? tuning::kMixedSlideShare : tuning::kEqualSlideShare) {}

void Repair::allow(std::int64_t steps) {
  stepsLeft_ = steps;
  closestMiss_ = kInfinity;
}

Repair::State Repair::advance(Budget& budget) {
  while (!search_.covers()) {
    if (stepsLeft_ <= 0) return State::GaveUp;
    if (budget.exhausted()) return State::Working;
    --stepsLeft_;
    const std::int64_t before = budget.spent();
    search_.step(budget);
    slideCredit_ += slideShare_ * static_cast<double>(budget.spent() - before);
    const double miss = search_.canvas().bareShare();
    if (miss < closestMiss_) {
      closestMiss_ = miss;
      closest_ = search_.layout();
    }
    if (!search_.covers()) trySliding(miss, budget);
  }
  return State::Covered;
}

void Repair::trySliding(double miss, Budget& budget) {
  // The threshold settles where the slides that it lets through use up their share of the work.
  if (slideCredit_ < 0) return;
  slideBelow_ = std::min(tuning::kSlideBelow, slideBelow_ * 1.002 + 1e-4);
  const Ground& ground = search_.canvas().ground();
  if (miss >= slideBelow_ || !slider_.suits(ground, search_.layout().size())) return;
  slideBelow_ = miss * 0.7;
  const std::int64_t before = budget.spent();
  const auto slid =
      slider_.slide(ground, search_.layout(), {}, tuning::kSlideWork, random_, budget);
  slideCredit_ -= static_cast<double>(budget.spent() - before);
  if (slid) search_.restartFrom(slid->layout);
}

}  // namespace rectcover::search
