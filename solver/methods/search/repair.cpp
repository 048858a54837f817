#include "solver/methods/search/repair.h"

#include <algorithm>
#include <bit>

namespace rectcover::search {

std::int64_t luby(std::uint64_t attempt) {
  while (!std::has_single_bit(attempt + 1)) attempt -= std::bit_floor(attempt) - 1;
  return static_cast<std::int64_t>((attempt + 1) / 2);
}

Repair::Repair(const Residual& residual, const Stock& stock, LpPolisher& polisher,
               std::span<const Placement> start, std::uint64_t seed, const Budget& budget)
    : search_(residual, stock, start, seed, budget),
      polisher_(polisher),
      random_(seed + 1),
      slides_(stock.rows() > 1 && budget.parameters<RepairParameters>().slides) {}

void Repair::allow(std::int64_t steps) {
  stepsLeft_ = steps;
  closestMiss_ = kInfinity;
}

Repair::State Repair::advance(Budget& budget) {
  const auto& parameters = budget.parameters<RepairParameters>();
  while (!search_.covers()) {
    if (search_.coverage().interrupted()) return State::Working;
    if (stepsLeft_ <= 0) return State::GaveUp;
    if (budget.exhausted()) return State::Working;
    --stepsLeft_;
    const std::int64_t before = budget.spent();
    search_.step(budget);
    slideCredit_ += parameters.slideShare * static_cast<double>(budget.spent() - before);
    const double miss = search_.coverage().bareShare();
    if (miss < closestMiss_) {
      closestMiss_ = miss;
      closest_ = search_.layout();
    }
    if (slides_ && !search_.covers()) trySliding(miss, budget);
  }
  return State::Covered;
}

void Repair::trySliding(double miss, Budget& budget) {
  const auto& parameters = budget.parameters<RepairParameters>();
  // The threshold creeps up and falls with each slide, so slides go to the closest misses.
  if (slideCredit_ < 0) return;
  slideBelow_ = std::min(parameters.slideBelow, slideBelow_ * parameters.slideThresholdRise + 1e-4);
  const Residual& residual = search_.coverage().residual();
  if (miss >= slideBelow_ || !polisher_.suits(residual, search_.layout().size())) return;
  slideBelow_ = miss * parameters.slideThresholdFall;
  const std::int64_t before = budget.spent();
  const auto slid =
      polisher_.slide(residual, search_.layout(), {}, parameters.slideWork, random_, budget);
  slideCredit_ -= static_cast<double>(budget.spent() - before);
  if (slid) search_.restartFrom(slid->layout);
}

}  // namespace rectcover::search
