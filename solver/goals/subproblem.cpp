#include "solver/goals/subproblem.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "solver/goals/goal.h"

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

/// Half the tolerance, or the rounding of the rectangles' sides where they are far larger than the
/// target.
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
    prices.ofRow.push_back(rulesOf(problem.goal).priceOf(size));
  }
  if (const auto unit = commonUnit(prices.ofRow)) {
    prices.unit = *unit;
    for (double& price : prices.ofRow) price = std::round(price / *unit);
  }
  return prices;
}

std::optional<Placements> Subproblem::solutionOf(Placements layout, double overlap) const {
  if (tidyRows || residual.snap() || !locked.empty() || (!necessarySuffices && overlap == 0) ||
      !stock.holds(layout)) {
    return std::nullopt;
  }
  for (Placement& placement : layout) placement.box = grown(placement.box, -overlap / 2);
  return layout;
}

Subproblem subproblemOf(const NormalisedProblem& normalised, const Prices& prices, GammaUse gamma) {
  const Problem& problem = normalised.problem();
  auto instance = std::make_shared<const Instance>(normalised.sufficient(problem.margin, 1));
  Placements locked = normalised.start();
  std::erase_if(locked, [](const Placement& placement) { return !placement.locked; });
  const search::Residual residual(Region(instance->target, instance->margin), slackOf(*instance),
                                  normalised.lattice());
  Stock stock(instance->sizes, prices.ofRow, problem.quarterTurns, residual.snap());
  // The polisher keeps only a small target, so a large one is not held twice.
  auto polisher =
      std::make_shared<search::LpPolisher>(gamma == GammaUse::On ? std::move(instance) : nullptr);
  Subproblem subproblem{residual.within(normalised.window(), boxesOf(locked)),
                        std::move(stock),
                        std::move(polisher),
                        normalised.necessary(problem.margin, 1),
                        locked,
                        problem.tidyRows,
                        normalised.necessarySuffices(problem.margin)};
  if (!subproblem.necessarySuffices && !problem.within) subproblem.missingOverlap = problem.overlap;
  for (const Placement& placement : locked) subproblem.stock.take(placement.size);
  for (Instance& relaxed : subproblem.necessary) {
    for (std::size_t row = 0; row < relaxed.sizes.size(); ++row) {
      relaxed.sizes[row].cost = prices.ofRow[row];
    }
  }
  return subproblem;
}

}  // namespace rectcover::goals
