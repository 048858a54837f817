#include "solver/goals/setting.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "rectcover/target.h"

namespace rectcover::goals {
namespace {

/// The largest decimal that divides all costs, if there is one with few digits.
std::optional<double> commonUnit(std::span<const double> costs) {
  for (int digits = 0; digits <= 6; ++digits) {
    const double scale = std::pow(10.0, digits);
    std::int64_t divisor = 0;
    const bool whole = std::ranges::all_of(costs, [&](double cost) {
      const double steps = cost * scale;
      if (steps > 1e14 || std::abs(steps - std::round(steps)) > 1e-15 * steps) return false;
      divisor = std::gcd(divisor, static_cast<std::int64_t>(std::round(steps)));
      return true;
    });
    if (whole) return divisor == 0 ? 1 : static_cast<double>(divisor) / scale;
  }
  const bool alike = std::ranges::all_of(costs, [&](double cost) { return cost == costs[0]; });
  return alike ? std::optional(costs[0]) : std::nullopt;
}

/// Half the tolerance, unless the rectangles so dwarf the target that they round more coarsely.
double slackOf(const Instance& instance) {
  double smallest = kInfinity;
  for (const Size& size : instance.sizes) {
    if (size.count != 0) smallest = std::min(smallest, std::max(size.width, size.height));
  }
  const double reach = instance.margin + (smallest < kInfinity ? smallest : 0);
  return std::max(instance.tolerance / 2, 1e-15 * reach);
}

}  // namespace

Prices pricesOf(const Problem& problem) {
  Prices prices;
  for (const Size& size : problem.sizes) {
    prices.ofRow.push_back(problem.goal == Goal::Cheapest ? costOf(size) : 1);
  }
  if (const auto unit = commonUnit(prices.ofRow)) {
    prices.unit = *unit;
    for (double& price : prices.ofRow) price = std::round(price / *unit);
  }
  return prices;
}

bool Setting::accepts(std::span<const Placement> layout) const {
  if (tidyRows || ground.snap() || !locked.empty() || necessary.size() != 1) return false;
  return stock.holds(layout);
}

Setting settingOf(const Frame& frame, const Prices& prices, double factor) {
  const Problem& problem = frame.problem();
  auto instance = std::make_shared<const Instance>(frame.sufficient(problem.margin, factor));
  Layout locked = frame.start();
  std::erase_if(locked, [](const Placement& placement) { return !placement.locked; });
  const search::Ground ground(Region(instance->target, instance->margin), slackOf(*instance),
                              frame.lattice());
  search::Stock stock(instance->sizes, prices.ofRow, problem.quarterTurns, ground.snap());
  // A slider lets go of a large target, so that it is not held twice.
  auto slider = std::make_shared<search::Slider>(std::move(instance));
  Setting setting{
      ground.within(kPlane, search::boxesOf(locked)), std::move(stock), std::move(slider),
      frame.necessary(problem.margin, factor),        locked,           problem.tidyRows};
  for (const Placement& placement : locked) setting.stock.take(placement.size);
  for (Instance& relaxed : setting.necessary) {
    for (std::size_t row = 0; row < relaxed.sizes.size(); ++row) {
      relaxed.sizes[row].cost = prices.ofRow[row];
    }
  }
  return setting;
}

}  // namespace rectcover::goals
