// The three parts that a bound's truth rests on, each against a slow and plain second opinion.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <vector>

#include "rectcover/target.h"
#include "solver/base/disjoint_sets.h"
#include "solver/base/random.h"
#include "solver/methods/bound/certificate.h"
#include "solver/methods/bound/knapsack.h"
#include "solver/methods/bound/pricing.h"
#include "solver/methods/bound/samples.h"
#include "solver/methods/bound/separation.h"
#include "tests/solver/overlay.h"

namespace rectcover::bound {
namespace {

std::int64_t drawBelow(Random& random, std::size_t count) {
  return static_cast<std::int64_t>(random.below(count));
}

bool isIn(const PlacedSpan& window, GridPoint spot) {
  return window.low.x <= spot.x && spot.x <= window.high().x && window.low.y <= spot.y &&
         spot.y <= window.high().y;
}

PlacedSpan drawWindow(Random& random) {
  return {{drawBelow(random, 50) - 5, drawBelow(random, 50) - 5},
          {5 + drawBelow(random, 20), 5 + drawBelow(random, 20)}};
}

TEST(Strips, FindTheSpotsOfAnyWindow) {
  Random random(4);
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<GridPoint> spots(random.below(30));
    for (GridPoint& spot : spots) spot = {drawBelow(random, 40), drawBelow(random, 40)};
    const PlacedSpan window = drawWindow(random);
    std::vector<std::uint32_t> expected;
    for (std::uint32_t i = 0; i < spots.size(); ++i) {
      if (isIn(window, spots[i])) expected.push_back(i);
    }
    Budget budget;
    std::vector<std::uint32_t> held;
    held.resize(Strips(spots, drawBelow(random, 9), budget).gather(window, held, 0));
    std::ranges::sort(held);
    EXPECT_EQ(held, expected) << "trial " << trial;
  }
}

TEST(Separation, FindsTheBarestSampleOfEachCell) {
  Random random(5);
  for (int trial = 0; trial < 40; ++trial) {
    // The larger pools have several layers to a period.
    std::vector<Sample> samples(trial % 4 == 0 ? 3000 : 50);
    for (Sample& sample : samples) {
      sample = {static_cast<std::int32_t>(random.below(40)),
                static_cast<std::int32_t>(random.below(40))};
    }
    std::vector<WeightedWindow> cover(30);
    for (WeightedWindow& share : cover)
      share = {drawWindow(random), static_cast<double>(1 + random.below(8)) / 16};
    std::map<std::pair<std::int64_t, std::int64_t>, double> expected;
    for (const auto [y, x] : samples) {
      double depth = 0;
      for (const auto& [window, share] : cover) depth += isIn(window, {x, y}) ? share : 0;
      if (depth >= 1) continue;
      double& least = expected.try_emplace({x / 10, y / 10}, depth).first->second;
      least = std::min(least, depth);
    }
    Budget budget;
    decltype(expected) found;
    for (const auto& [spot, depth] :
         SamplePool(samples, {19, 19}, budget).mostViolated(cover, 2, 1, budget))
      EXPECT_TRUE(found.try_emplace({spot.x / 10, spot.y / 10}, depth).second);
    EXPECT_EQ(found, expected) << "trial " << trial;
  }
}

TEST(Certificate, GroupsAreThoseOfAllPairs) {
  Random random(6);
  for (int trial = 0; trial < 200; ++trial) {
    std::vector<IntegerWeight> integers(1 + random.below(25));
    for (IntegerWeight& integer : integers)
      integer = {{drawBelow(random, 30), drawBelow(random, 30)}, 1 + drawBelow(random, 9)};
    const Span reach{drawBelow(random, 8), drawBelow(random, 8)};
    DisjointSets sets(integers.size());
    for (std::size_t i = 0; i < integers.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const GridPoint a = integers[i].spot;
        const GridPoint b = integers[j].spot;
        if (reach.holds({std::abs(a.x - b.x), std::abs(a.y - b.y)})) sets.join(i, j);
      }
    }
    std::map<std::size_t, std::vector<IntegerWeight>> groups;
    for (std::size_t i = 0; i < integers.size(); ++i) groups[sets.rootOf(i)].push_back(integers[i]);
    Budget budget;
    std::int64_t expected = 0;
    for (const auto& [root, members] : groups) {
      std::int64_t weight = 0;
      for (const IntegerWeight& member : members) weight += member.weight;
      expected += 1 + (weight - 1) / heaviestLoad(members, reach, budget);
    }
    const std::vector<Kind> kinds{{{reach}, 1, kInfinity}};
    EXPECT_EQ(certifiedCost(integers, kinds, budget), expected) << "trial " << trial;
  }
}

TEST(Samples, LieInTheGrownTarget) {
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    const Instance instance{dissolved(overlay::randomTarget(random, {1000, -300})),
                            {},
                            trial % 2 == 0 ? 0 : random.between(0, 3)};
    const overlay::Shape shape(instance.target);
    const SampleGrid grid(instance);
    Budget budget;
    const auto samples =
        sampleTarget(instance.target, grid, {grid.reachOf(5, 3), 4, 2}, 100'000, budget);
    ASSERT_FALSE(samples.empty());
    const double unit = grid.pointAt({1, 0}).x - grid.pointAt({0, 0}).x;
    for (const Sample sample : samples) {
      const overlay::Shape point(grid.pointAt({sample.x, sample.y}));
      ASSERT_LE(shape.distanceTo(point), instance.margin + 1.6 * unit) << "trial " << trial;
    }
  }
}

TEST(Certificate, TheSweepAndTheSurveyFindWhatTryingEveryPositionFinds) {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    const Span reach{drawBelow(random, 7), drawBelow(random, 7)};
    std::vector<IntegerWeight> integers(1 + random.below(40));
    std::vector<WeightedSpot> spots;
    for (IntegerWeight& integer : integers) {
      integer = {{drawBelow(random, 15), drawBelow(random, 15)}, 1 + drawBelow(random, 99)};
      spots.push_back({integer.spot, static_cast<double>(integer.weight)});
    }
    std::vector<float> peaks(spots.size());
    for (std::int64_t position = 0; position < 225; ++position) {
      const PlacedSpan window{{position % 15, position / 15}, reach};
      const auto holds = [&](GridPoint spot) { return isIn(window, spot); };
      float load = 0;
      for (const WeightedSpot& spot : spots)
        load += holds(spot.spot) ? static_cast<float>(spot.weight) : 0;
      for (std::size_t i = 0; i < spots.size(); ++i) {
        if (holds(spots[i].spot)) peaks[i] = std::max(peaks[i], load);
      }
    }
    Budget budget;
    const Strips strips(spotsOf<WeightedSpot>(spots), reach.y, budget);
    EXPECT_EQ(heaviestLoad(integers, reach, budget), std::ranges::max(peaks)) << "trial " << trial;
    EXPECT_EQ(peakLoads(strips, spots, reach, budget), peaks) << "trial " << trial;
    double heaviest = 0;
    for (const auto& [window, load] : heavyWindows(strips, spots, reach, 0, 2, budget)) {
      double held = 0;
      for (const WeightedSpot& spot : spots) held += isIn(window, spot.spot) ? spot.weight : 0;
      EXPECT_GE(held, load) << "trial " << trial;
      heaviest = std::max(heaviest, load);
    }
    EXPECT_EQ(heaviest, std::ranges::max(peaks)) << "trial " << trial;
  }
}

TEST(Certificate, GroupsOutOfReachAreRoundedUpApart) {
  // Each ring of five needs two and a half squares, as only neighbours can share one.
  const auto twoRings = [](std::int64_t shift) {
    std::vector<IntegerWeight> integers;
    for (const GridPoint spot : {GridPoint{0, 10}, {6, 0}, {16, 4}, {20, 14}, {10, 20}}) {
      integers.push_back({spot, 1});
      integers.push_back({{spot.x + shift, spot.y}, 1});
    }
    return integers;
  };
  const std::vector<Kind> kinds{{{{10, 10}}, 1, kInfinity}};
  Budget budget;
  EXPECT_EQ(certifiedCost(twoRings(31), kinds, budget), 6);
  EXPECT_EQ(certifiedCost(twoRings(30), kinds, budget), 5);
}

TEST(Knapsack, AgreesWithATableOfAllTotals) {
  Random random(3);
  for (int trial = 0; trial < 500; ++trial) {
    const std::size_t total = 1 + random.below(60);
    std::vector<double> least(total + 1, kInfinity);
    least[0] = 0;
    std::vector<Offer> offers(1 + random.below(4));
    for (Offer& offer : offers) {
      const std::size_t holds = 1 + random.below(12);
      const std::size_t count = random.chance(0.3) ? total : random.below(6);
      offer = {static_cast<double>(holds), static_cast<double>(random.below(20)) / 4,
               count == total ? kInfinity : static_cast<double>(count)};
      for (std::size_t taken = 0; taken < count; ++taken) {
        for (std::size_t held = total; held > 0; --held) {
          least[held] = std::min(least[held], offer.cost + least[held - std::min(held, holds)]);
        }
      }
    }
    EXPECT_EQ(leastCostToHold(static_cast<double>(total), offers), least[total])
        << "trial " << trial;
  }
}

}  // namespace
}  // namespace rectcover::bound
