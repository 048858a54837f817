#include "solver/methods/bound/certificate.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "solver/base/disjoint_sets.h"
#include "solver/methods/bound/block_sweep.h"
#include "solver/methods/bound/knapsack.h"

namespace rectcover::bound {
namespace {

/// Joins the spots of a strip that are within `reach` of each other.
void joinNear(const Strip& strip, Span reach, DisjointSets& sets) {
  // The spots of one band that are in reach along x are joined already, so any one of them will do.
  std::array<std::vector<std::size_t>, 2> seen;
  for (std::size_t spot = 0; spot < strip.xs.size(); ++spot) {
    for (const std::vector<std::size_t>& band : seen) {
      for (auto other = band.rbegin();
           other != band.rend() && strip.xs[spot] - strip.xs[*other] <= reach.x; ++other) {
        if (std::abs(strip.ys[spot] - strip.ys[*other]) > reach.y) continue;
        sets.join(strip.numbers[spot], strip.numbers[*other]);
        break;
      }
    }
    seen.at(strip.ys[spot] < strip.middle ? 0 : 1).push_back(spot);
  }
}

/// Splits the spots so that no two of different groups are within `reach` of each other.
std::vector<std::vector<IntegerWeight>> groupsApart(std::span<const IntegerWeight> weights,
                                                    Span reach, Budget& budget) {
  const Strips strips(spotsOf(weights), reach.y, budget);
  DisjointSets sets(weights.size());
  for (std::size_t strip = 0; strip < strips.size(); ++strip) joinNear(strips[strip], reach, sets);
  budget.spend(1 + std::ssize(weights) / 12);
  std::vector<std::size_t> groupOfRoot(weights.size(), weights.size());
  std::vector<std::vector<IntegerWeight>> groups;
  for (std::size_t spot = 0; spot < weights.size(); ++spot) {
    std::size_t& group = groupOfRoot[sets.rootOf(spot)];
    if (group == weights.size()) {
      group = groups.size();
      groups.emplace_back();
    }
    groups[group].push_back(weights[spot]);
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

std::int64_t heaviestLoad(std::span<const IntegerWeight> weights, Span reach, Budget& budget) {
  // Doubles make quicker vector code, and these sums are exact in them.
  using ExactSweep = BlockSweep<double>;
  const Strips strips(spotsOf(weights), reach.y, budget);
  std::vector<double> ofStrips(strips.size() + 1);
  strips.inParallel<ExactSweep>(budget, [&](std::size_t strip, ExactSweep& sweep) {
    sweep.begin(strips[strip], reach,
                [&](std::uint32_t spot) { return static_cast<double>(weights[spot].weight); });
    std::vector<double> heaviest(strips[strip].xs.size() + ExactSweep::kLanesAtOnce);
    while (sweep.nextBlock()) {
      const std::size_t lanes = sweep.lanes();
      sweep.forEachAnchor([&](std::size_t) {
        for (std::size_t lane = 0; lane < lanes; ++lane)
          heaviest[lane] = std::max(heaviest[lane], sweep.loads[lane]);
      });
    }
    ofStrips[strip] = *std::ranges::max_element(heaviest);
    return sweep.nanoseconds * 3 / 2;
  });
  return static_cast<std::int64_t>(*std::ranges::max_element(ofStrips));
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
  for (const std::vector<IntegerWeight>& members :
       groupsApart(weights, longestReach(kinds), budget)) {
    GroupLoads& group = groups.emplace_back();
    for (const IntegerWeight& weighted : members) group.weight += weighted.weight;
    group.ofKind = loadsOfKinds(kinds, budget, [&](Span reach) {
      return members.size() == 1 ? group.weight : heaviestLoad(members, reach, budget);
    });
    if (budget.stopped()) return 0;
  }
  return leastCostOf(groups, kinds);
}

}  // namespace rectcover::bound
