#include "solver/methods/exact/weighing/kind_prices.h"

#include <algorithm>
#include <cmath>

namespace rectcover::exact {
namespace {

constexpr int kBalancingRounds = 3;

}  // namespace

std::vector<std::int64_t> KindPrices::surpluses(const CaseView& view,
                                                std::span<const Choice> choices,
                                                std::span<const std::int32_t> heaviest) const {
  std::vector<std::int64_t> most(view.grouping.groups.size() + 1, INT32_MIN);
  for (std::size_t index = 0; index < choices.size(); ++index) {
    std::int64_t& surplus = most[choices[index].group];
    surplus = std::max(surplus, heaviest[index] - prices_[choices[index].shape.kind]);
  }
  return most;
}

void KindPrices::balance(const CaseView& view, std::span<const Choice> choices,
                         std::span<const std::int32_t> heaviest, std::span<double> primals) {
  const std::size_t groups = view.grouping.groups.size();
  const std::vector<std::size_t>& counts = view.selection.counts;
  const std::vector<std::int64_t> best = surpluses(view, choices, heaviest);
  for (std::size_t index = 0; index < choices.size(); ++index) {
    const Choice& choice = choices[index];
    const std::int64_t behind = best[choice.group] + prices_[choice.shape.kind] - heaviest[index];
    primals[index] *= std::exp(-std::min(static_cast<double>(behind) / kLoadUnit, 50.0));
  }
  std::vector<double> byGroup;
  std::vector<double> byKind;
  // The factor on each kind's shares so far, and the one that would bring its price down to 0.
  std::vector<double> factors(counts.size(), 1);
  std::vector<double> ceilings(counts.size());
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    ceilings[kind] = std::exp(std::min(static_cast<double>(prices_[kind]) / kLoadUnit, 50.0));
  }
  for (int round = 0; round < kBalancingRounds; ++round) {
    byGroup.assign(groups + 1, 0);
    for (std::size_t index = 0; index < choices.size(); ++index) {
      byGroup[choices[index].group] += primals[index] * factors[choices[index].shape.kind];
    }
    for (std::size_t group = 0; group <= groups; ++group) {
      const auto rectangles = static_cast<double>(group < groups ? 1 : view.ungrouped());
      if (byGroup[group] > 0) byGroup[group] = rectangles / byGroup[group];
    }
    byKind.assign(counts.size(), 1e-30);
    for (std::size_t index = 0; index < choices.size(); ++index) {
      byKind[choices[index].shape.kind] += primals[index] * byGroup[choices[index].group];
    }
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
      const double wanted = static_cast<double>(counts[kind]) / byKind[kind];
      factors[kind] =
          std::min(std::clamp(wanted, factors[kind] / 20, factors[kind] * 20), ceilings[kind]);
    }
  }
  for (std::size_t index = 0; index < choices.size(); ++index) {
    primals[index] *= byGroup[choices[index].group] * factors[choices[index].shape.kind];
  }
  std::int64_t least = INT64_MAX;
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    if (counts[kind] == 0) continue;
    prices_[kind] -= std::llround(std::log(factors[kind]) * kLoadUnit);
    least = std::min(least, prices_[kind]);
  }
  for (std::size_t kind = 0; kind < counts.size(); ++kind) {
    prices_[kind] = counts[kind] == 0 ? 0 : std::min<std::int64_t>(prices_[kind] - least, 1 << 30);
  }
}

Capacity KindPrices::capacity(const CaseView& view, std::span<const Choice> choices,
                              std::span<const std::int32_t> heaviest) const {
  std::vector<std::int64_t> allowances = surpluses(view, choices, heaviest);
  std::array<std::int64_t, kMaxKinds> needed{};
  for (std::size_t index = 0; index < choices.size(); ++index) {
    std::int64_t& price = needed[choices[index].shape.kind];
    price = std::max(price, heaviest[index] - allowances[choices[index].group]);
  }
  // Any amount can be moved from the allowances to the prices, where every rectangle is used.
  const std::int64_t moved = view.ungrouped() > 0 ? allowances.back() : 0;
  allowances.pop_back();
  Capacity capacity{moved * static_cast<std::int64_t>(view.ungrouped()), {}};
  for (const std::int64_t allowance : allowances) {
    capacity.total += allowance;
    capacity.allowances.push_back(allowance - moved);
  }
  for (std::size_t kind = 0; kind < view.selection.counts.size(); ++kind) {
    capacity.total += needed[kind] * static_cast<std::int64_t>(view.selection.counts[kind]);
  }
  return capacity;
}

}  // namespace rectcover::exact
