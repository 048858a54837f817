#include "solver/methods/bound/raster_bound.h"

#include <gtest/gtest.h>

#include <cmath>

#include "solver/methods/bound/certificate.h"
#include "solver/methods/bound/point_bound.h"
#include "solver/methods/bound/raster_certificate.h"
#include "tests/solver/bound/instances.h"

namespace rectcover::bound {
namespace {

double rasterBoundOf(const Instance& instance, std::int64_t work) {
  RasterBound bound(instance, costsOf(instance), 2e6);
  Budget budget(work);
  bound.advance(budget);
  return bound.value();
}

TEST(RasterCertificate, ProvesNoMoreThanTheSweepOverLooseSpots) {
  Random random(1);
  int alike = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const auto upTo = [&](std::size_t most) {
      return static_cast<std::int64_t>(1 + random.below(most));
    };
    const Span step{upTo(9), upTo(9)};
    const double density = random.between(0.03, 0.8);
    raster::Raster nodes;
    std::vector<float> weights;
    std::vector<IntegerWeight> integers;
    for (std::int32_t i = 0; i < 400; ++i) {
      if (!random.chance(density)) continue;
      nodes.add(i / 20, i % 20, i % 20 + 1);
      // Eighths of the heaviest survive the scaling exactly.
      integers.push_back({{i % 20 * step.x, i / 20 * step.y}, integers.empty() ? 8 : upTo(8)});
      weights.push_back(static_cast<float>(integers.back().weight));
    }
    const Span reach{upTo(30), upTo(30)};
    const std::vector<Kind> kinds{{{reach, reach.turned()}, 3, kInfinity},
                                  {{{upTo(20), upTo(20)}}, 2, static_cast<double>(upTo(5))}};
    Budget budget;
    const double onRaster = certifiedCost(nodes, weights, step, kinds, budget);
    const double loose = certifiedCost(integers, kinds, budget);
    EXPECT_LE(onRaster, loose) << trial;
    alike += onRaster == loose ? 1 : 0;
  }
  EXPECT_GT(alike, 150);
}

TEST(RasterBound, NeverExceedsATilingWithNoSlack) {
  Random random(2);
  for (int trial = 0; trial < 24; ++trial) {
    // A block of flat sheets, and one of upright sheets a little way off.
    const double scale = std::pow(10, random.between(-4, 4));
    const Point side{scale * random.between(1, 2), scale * random.between(0.6, 1)};
    const auto few = [&] { return static_cast<double>(1 + random.below(3)); };
    const Point flat{few(), few()};
    const Point upright{few(), few()};
    const double margin = random.chance(0.3) ? 0.05 * scale : 0;
    const double left = flat.x * side.x + scale * random.between(0.01, 3);
    Target target = boxTarget(grown({0, 0, flat.x * side.x, flat.y * side.y}, -margin));
    target.polygons.push_back({overlay::ringOf(
        grown({left, 0, left + upright.x * side.y, upright.y * side.x}, -margin))});
    Instance instance = instanceOf(target, {{side.x, side.y, kUnlimited, 2}}, margin);
    instance.quarterTurns = true;
    if (trial % 3 == 0) instance.sizes.push_back({0.7 * side.x, 0.6 * side.y, 5, 1});
    const double cost = 2 * (flat.x * flat.y + upright.x * upright.y);
    const double bound = rasterBoundOf(instance, 20'000);
    EXPECT_LE(bound, cost) << trial;
    EXPECT_GE(bound, 0.85 * cost) << trial;
  }
}

TEST(RasterBound, SeesThatStripsCannotTileASquareWhoseAreaTheyHave) {
  // De Bruijn: bricks of 4 x 1 fill no box unless 4 divides one of its sides.
  Instance instance = instanceOf(boxTarget({0, 0, 10, 10}), {{4, 1, kUnlimited, 1}});
  instance.quarterTurns = true;
  EXPECT_EQ(areaBound(instance, costsOf(instance)), 25);
  EXPECT_EQ(rasterBoundOf(instance, 200'000), 26);
}

TEST(RasterBound, GivesUpAtOnceOnWhatDoesNotSuitIt) {
  const Target square = boxTarget({0, 0, 100, 100});
  Target farApart = boxTarget({0, 0, 3, 0.01});
  farApart.polygons.push_back({overlay::ringOf({1e7, 0, 1e7 + 3, 0.01})});
  for (const Instance& instance :
       {instanceOf({.lines = {{{0, 0}, {50, 50}}}}, {{1, 1, kUnlimited, 1}}),
        instanceOf(farApart, {{1, 1, kUnlimited, 1}}),
        instanceOf(square, {{1e-3, 1e-3, kUnlimited, 1}}),
        instanceOf(square, {{1, 1, kUnlimited, 1}}, 1e4),
        instanceOf(square, {{1, 1, kUnlimited, 1}, {90, 90, 1, 1e6}}),
        instanceOf(square, {{5, 5, kUnlimited, 1}, {9, 9, 3, 0}})}) {
    RasterBound bound(instance, costsOf(instance), 2e6);
    Budget budget(1000);
    bound.advance(budget);
    EXPECT_TRUE(bound.finished());
    EXPECT_EQ(bound.value(), 0);
  }
}

}  // namespace
}  // namespace rectcover::bound
