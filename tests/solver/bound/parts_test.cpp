// The three parts that a bound's truth rests on, each against a slow and plain second opinion.
#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "rectcover/target.h"
#include "solver/base/random.h"
#include "solver/methods/bound/certificate.h"
#include "solver/methods/bound/knapsack.h"
#include "solver/methods/bound/pricing.h"
#include "solver/methods/bound/samples.h"
#include "tests/solver/overlay.h"

namespace rectcover::bound {
namespace {

std::int64_t drawBelow(Random& random, std::size_t count) {
  return static_cast<std::int64_t>(random.below(count));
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
    std::vector<double> peaks(spots.size());
    for (std::int64_t position = 0; position < 225; ++position) {
      const PlacedSpan window{{position % 15, position / 15}, reach};
      const auto holds = [&](GridPoint spot) {
        return window.low.x <= spot.x && spot.x <= window.high().x && window.low.y <= spot.y &&
               spot.y <= window.high().y;
      };
      double load = 0;
      for (const WeightedSpot& spot : spots) load += holds(spot.spot) ? spot.weight : 0;
      for (std::size_t i = 0; i < spots.size(); ++i) {
        if (holds(spots[i].spot)) peaks[i] = std::max(peaks[i], load);
      }
    }
    Budget budget;
    EXPECT_EQ(heaviestLoad(integers, reach), std::ranges::max(peaks)) << "trial " << trial;
    EXPECT_EQ(pricePlacements(spots, reach, budget).peakLoad, peaks) << "trial " << trial;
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
