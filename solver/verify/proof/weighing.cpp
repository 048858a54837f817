#include "solver/verify/proof/weighing.h"

#include <algorithm>
#include <vector>

#include "solver/verify/proof/big_numbers.h"

namespace rectcover::proof_check {
namespace {

// Together, these keep every sum below 2^63.
constexpr std::int64_t kMostWeighed = std::int64_t{1} << 14;
constexpr std::int64_t kHeaviestWeighed = std::int64_t{1} << 24;
constexpr std::size_t kMostExclusionsHeeded = std::size_t{1} << 20;
constexpr std::int64_t kLargestAllowance = std::int64_t{1} << 40;

/// The most by which a box of this size can exceed the allowance of a group that may have it.
std::int64_t priceOf(std::int64_t width, std::int64_t height, const std::vector<Weight>& weights,
                     const std::vector<std::int64_t>& allowances, Cases& cases, Budget& budget) {
  std::int64_t price = cases.hasSpare() ? heaviestWindow(weights, width, height, budget) : 0;
  for (std::size_t group = 0; group < cases.groups(); ++group) {
    if (!cases.canHave(group, width, height)) continue;
    const std::int64_t load = heaviestAround(cases.coreOf(group), cases.excludedFrom(group),
                                             weights, width, height, budget);
    price = std::max(price, load - allowances[group]);
  }
  return price;
}

}  // namespace

// The core's corners are given more weight than all else, and the excluded as much less.
std::int64_t heaviestAround(const GridBox& core, std::span<const GridBox> excluded,
                            const std::vector<Weight>& weights, std::int64_t width,
                            std::int64_t height, Budget& budget) {
  const std::int64_t decisive = totalOf(weights) + 1;
  std::vector<Weight> near{{{core.x0, core.y0}, decisive}, {{core.x1, core.y1}, decisive}};
  const auto addIfNear = [&](const Weight& weight) {
    const GridBox both = core.with({weight.at.x, weight.at.y, weight.at.x, weight.at.y});
    if (both.x1 - both.x0 <= width && both.y1 - both.y0 <= height) near.push_back(weight);
  };
  for (const Weight& weight : weights) addIfNear(weight);
  for (const GridBox& point : excluded.first(std::min(excluded.size(), kMostExclusionsHeeded))) {
    addIfNear({{point.x0, point.y0}, -decisive});
  }
  sortByX(near);
  return std::max<std::int64_t>(0, heaviestWindow(near, width, height, budget) - 2 * decisive);
}

void checkWeighing(Words& words, std::span<const GridBox> witnesses, Cases& cases, Budget& budget) {
  std::vector<Weight> weights;
  for (std::int64_t left = words.whole(1, kMostWeighed); left > 0; --left) {
    const GridBox& witness = witnesses[words.index(witnesses.size())];
    weights.push_back({{witness.x0, witness.y0}, words.whole(1, kHeaviestWeighed)});
  }
  sortByX(weights);
  mpz_class held;
  std::vector<std::int64_t> allowances;
  while (allowances.size() < cases.groups()) {
    held += bigNumber(allowances.emplace_back(words.whole(-kLargestAllowance, kLargestAllowance)));
  }
  for (const auto& [width, height, count] : cases.stock()) {
    std::int64_t price = priceOf(width, height, weights, allowances, cases, budget);
    if (cases.quarterTurns()) {
      price = std::max(price, priceOf(height, width, weights, allowances, cases, budget));
    }
    held += bigNumber(price) * bigCount(count);
  }
  if (held >= bigNumber(totalOf(weights))) words.fail("the rectangles can hold all of this weight");
}

}  // namespace rectcover::proof_check
