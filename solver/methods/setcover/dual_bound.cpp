#include "solver/methods/setcover/dual_bound.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "solver/methods/bound/knapsack.h"

namespace rectcover::setcover {
namespace {

/// The unit has 26 bits and no weight over 35, so sums over 2^26 rows cannot overflow.
constexpr int kUnitBits = 26;
constexpr double kHeaviest = 0x1p35;

}  // namespace

double unitOf(std::span<const CoverMatrix::Supply> supplies) {
  const double dearest = std::ranges::max(supplies, {}, &CoverMatrix::Supply::price).price;
  return dearest > 0 ? dearest : 1;
}

DualBound dualBoundOf(const CoverMatrix& matrix, const IndexLists& holders) {
  const double unit = unitOf(matrix);
  const int exponent = kUnitBits - 1 - std::ilogb(unit);
  const double tick = std::ldexp(1.0, -exponent);
  const auto ticksOf = [&](double price) {
    return price > 0 ? static_cast<std::int64_t>(std::min(price / tick, kHeaviest)) : 0;
  };

  std::int64_t total = 0;
  std::vector<std::int64_t> allowances;
  for (const auto& [price, count, stockDual] : matrix.supplies) {
    const std::int64_t extra = count < kInfinity ? ticksOf(stockDual * unit) : 0;
    if (extra > 0) total -= extra * static_cast<std::int64_t>(count);
    allowances.push_back(ticksOf(price) + extra);
  }
  std::vector<std::int64_t> weights;
  weights.reserve(matrix.weights.size());
  for (const double weight : matrix.weights) weights.push_back(ticksOf(weight * unit));
  const auto allowanceOf = [&](Index column) {
    return allowances[matrix.columns[column].kind] + ticksOf(matrix.columns[column].ownPrice);
  };
  const auto loadOf = [&](Index column) {
    std::int64_t load = 0;
    for (const Index row : matrix.held[column]) load += weights[row];
    return load;
  };
  for (Index column = 0; column < matrix.held.size(); ++column) {
    const std::int64_t allowance = allowanceOf(column);
    const std::int64_t load = loadOf(column);
    if (load <= allowance) continue;
    const double factor = static_cast<double>(allowance) / static_cast<double>(load);
    for (const Index row : matrix.held[column])
      weights[row] = static_cast<std::int64_t>(static_cast<double>(weights[row]) * factor);
  }

  std::vector<std::int64_t> rooms(matrix.held.size());
  for (Index column = 0; column < matrix.held.size(); ++column)
    rooms[column] = allowanceOf(column) - loadOf(column);
  for (Index row = 0; row < holders.size(); ++row) {
    auto rise = static_cast<std::int64_t>(kHeaviest);
    for (const Index column : holders[row]) rise = std::min(rise, rooms[column]);
    total += weights[row];
    if (rise <= 0) continue;
    total += rise;
    for (const Index column : holders[row]) rooms[column] -= rise;
  }

  DualBound bound;
  bound.extras.reserve(rooms.size());
  for (const std::int64_t room : rooms) {
    total += std::min<std::int64_t>(room, 0);
    bound.extras.push_back(static_cast<double>(std::max<std::int64_t>(room, 0)) * tick);
  }
  // Below 2^52, the total and its sum with an extra are exact as doubles.
  bound.value = static_cast<double>(std::min(total, std::int64_t{1} << 52)) * tick;
  return bound;
}

double roundedUp(double bound, std::span<const CoverMatrix::Supply> supplies) {
  if (bound <= 0) return 0;
  std::vector<bound::Offer> offers;
  bool areWhole = true;
  for (const auto& [price, count, stockDual] : supplies) {
    if (price > 0 && count > 0) offers.push_back({price, price, count});
    areWhole = areWhole && price == std::floor(price);
  }
  const double sum = std::max(bound, bound::leastCostToHold(bound, std::move(offers)));
  return areWhole ? std::ceil(sum) : sum;
}

double roundedUp(double bound, const CoverMatrix& matrix) {
  if (!matrix.ownPrices) return roundedUp(bound, matrix.supplies);
  return std::max(0.0, matrix.ownPrices->areWhole ? std::ceil(bound) : bound);
}

}  // namespace rectcover::setcover
