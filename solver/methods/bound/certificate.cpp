#include "solver/methods/bound/certificate.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <vector>

#include "solver/methods/bound/knapsack.h"
#include "solver/methods/bound/spot_index.h"

namespace rectcover::bound {
namespace {

/// A row of numbers that knows the largest sum of a leading part.
class PrefixPeak {
 public:
  explicit PrefixPeak(std::size_t size) : leaves_(std::bit_ceil(size)), nodes_(2 * leaves_) {}

  void add(std::size_t index, std::int64_t amount) {
    std::size_t node = leaves_ + index;
    nodes_[node].sum += amount;
    nodes_[node].peak = nodes_[node].sum;
    for (node /= 2; node > 0; node /= 2) {
      const Sums& left = nodes_[2 * node];
      const Sums& right = nodes_[2 * node + 1];
      nodes_[node] = {left.sum + right.sum, std::max(left.peak, left.sum + right.peak)};
    }
  }
  [[nodiscard]] std::int64_t peak() const { return nodes_[1].peak; }

 private:
  struct Sums {
    std::int64_t sum = 0;
    std::int64_t peak = 0;
  };
  std::size_t leaves_;
  std::vector<Sums> nodes_;
};

/// Splits the spots so that no two of different groups are within `reach` of each other.
std::vector<std::vector<IntegerWeight>> groupsApart(std::span<const IntegerWeight> weights,
                                                    Span reach) {
  std::vector<GridPoint> spots;
  for (const IntegerWeight& weighted : weights) spots.push_back(weighted.spot);
  const SpotIndex index(spots, reach.y);
  std::vector<bool> taken(weights.size());
  std::vector<std::vector<IntegerWeight>> groups;
  for (std::size_t first = 0; first < weights.size(); ++first) {
    if (taken[first]) continue;
    taken[first] = true;
    std::vector<IntegerWeight> group{weights[first]};
    for (std::size_t next = 0; next < group.size(); ++next) {
      const GridPoint spot = group[next].spot;
      const PlacedSpan around{{spot.x - reach.x, spot.y - reach.y}, {2 * reach.x, 2 * reach.y}};
      index.forEachIn(around, [&](std::uint32_t other) {
        if (!taken[other]) group.push_back(weights[other]);
        taken[other] = true;
      });
    }
    groups.push_back(std::move(group));
  }
  return groups;
}

}  // namespace

std::vector<IntegerWeight> integerWeightsOf(std::span<const WeightedSpot> spots) {
  double heaviest = 0;
  for (const WeightedSpot& spot : spots) heaviest = std::max(heaviest, spot.weight);
  std::vector<IntegerWeight> weights;
  for (const WeightedSpot& spot : spots) {
    const double steps = spot.weight / heaviest * kWeightSteps;
    if (spot.weight > 0 && steps >= 1) weights.push_back({spot.spot, std::llrint(steps)});
  }
  return weights;
}

std::int64_t heaviestLoad(std::span<const IntegerWeight> weights, Span reach) {
  // A heaviest rectangle can slide until its top and its right side each touch a spot.
  std::vector<std::int64_t> tops;
  for (const IntegerWeight& weighted : weights) tops.push_back(weighted.spot.y);
  std::ranges::sort(tops);
  tops.erase(std::unique(tops.begin(), tops.end()), tops.end());
  PrefixPeak loads(tops.size() + 1);
  const auto add = [&](const IntegerWeight& weighted, std::int64_t sign) {
    const auto first = std::ranges::lower_bound(tops, weighted.spot.y);
    const auto end = std::ranges::upper_bound(tops, weighted.spot.y + reach.y);
    loads.add(static_cast<std::size_t>(first - tops.begin()), sign * weighted.weight);
    loads.add(static_cast<std::size_t>(end - tops.begin()), -sign * weighted.weight);
  };

  std::vector<IntegerWeight> byX(weights.begin(), weights.end());
  std::ranges::sort(byX, {}, [](const IntegerWeight& weighted) { return weighted.spot.x; });
  std::int64_t heaviest = 0;
  std::size_t oldest = 0;
  for (const IntegerWeight& weighted : byX) {
    while (byX[oldest].spot.x < weighted.spot.x - reach.x) add(byX[oldest++], -1);
    add(weighted, 1);
    heaviest = std::max(heaviest, loads.peak());
  }
  return heaviest;
}

double leastCostOf(std::span<const GroupLoads> groups, std::span<const Kind> kinds) {
  std::vector<Offer> offersToAll;
  for (const Kind& kind : kinds) offersToAll.push_back({0, kind.cost, kind.count});
  std::int64_t weightOfAll = 0;
  double costApart = 0;
  for (const GroupLoads& group : groups) {
    std::vector<Offer> offers = offersToAll;
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      offers[kind].holds = static_cast<double>(group.ofKind[kind]);
      offersToAll[kind].holds = std::max(offersToAll[kind].holds, offers[kind].holds);
    }
    weightOfAll += group.weight;
    // Each group may use the whole stock here, so a limited one can give more when they share it.
    costApart += leastCostToHold(static_cast<double>(group.weight), std::move(offers));
  }
  return std::max(costApart, leastCostToHold(static_cast<double>(weightOfAll), offersToAll));
}

double certifiedCost(std::span<const IntegerWeight> weights, std::span<const Kind> kinds,
                     Budget& budget) {
  std::vector<GroupLoads> groups;
  for (const std::vector<IntegerWeight>& members : groupsApart(weights, longestReach(kinds))) {
    GroupLoads& group = groups.emplace_back();
    for (const IntegerWeight& weighted : members) group.weight += weighted.weight;
    group.ofKind = loadsOfKinds(kinds, budget, [&](Span reach) {
      budget.spend(1 + std::ssize(members) / 2);
      return heaviestLoad(members, reach);
    });
    if (budget.stopped()) return 0;
  }
  return leastCostOf(groups, kinds);
}

}  // namespace rectcover::bound
