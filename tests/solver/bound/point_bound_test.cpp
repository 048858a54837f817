#include "solver/methods/bound/point_bound.h"

#include <gtest/gtest.h>

#include <atomic>
#include <cmath>
#include <utility>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/random.h"
#include "tests/solver/bound/instances.h"

namespace rectcover::bound {
namespace {

constexpr std::int64_t kWork = 30'000;
constexpr Size kUnitSheets{1, 1, kUnlimited, 1};

double boundOf(const Instance& instance, std::int64_t work = kWork) {
  PointBound bound(instance, costsOf(instance), 1);
  Budget budget(work);
  bound.advance(budget);
  return bound.value();
}

TEST(PointBound, SheetsThatFitExactlyAreNotOvercounted) {
  EXPECT_EQ(boundOf(instanceOf(boxTarget({0, 0, 10, 10}), {kUnitSheets})), 100);
  EXPECT_EQ(boundOf(instanceOf(boxTarget({0, 0, 1, 1}), {{0.1, 1, kUnlimited}})), 10);
  EXPECT_EQ(
      boundOf(instanceOf(boxTarget({5e6, 7e6, 5e6 + 0.3, 7e6 + 0.7}), {{0.1, 0.1, kUnlimited}})),
      21);
}

TEST(PointBound, TheLeastOverhangCostsAWholeRow) {
  EXPECT_EQ(boundOf(instanceOf(boxTarget({0, 0, 10.5, 10.5}), {kUnitSheets})), 121);
  EXPECT_EQ(boundOf(instanceOf(boxTarget({0, 0, 10.00001, 10}), {kUnitSheets})), 110);
}

TEST(PointBound, AnOverhangWithinTheToleranceCostsNothing) {
  Instance instance = instanceOf(boxTarget({0, 0, 3.03, 3.03}), {kUnitSheets});
  instance.tolerance = 0.01;
  EXPECT_EQ(boundOf(instance), 9);
}

TEST(PointBound, HolesNeedNoCover) {
  Target frame = boxTarget({0, 0, 7.5, 7.5});
  frame.polygons[0].holes = {overlay::ringOf({0.25, 0.25, 7.25, 7.25})};
  EXPECT_EQ(boundOf(instanceOf(frame, {kUnitSheets})), 28);
}

TEST(PointBound, LinesAndPointsAreTargets) {
  EXPECT_EQ(boundOf(instanceOf({.lines = {{{0, 0}, {7.5, 0}}}}, {kUnitSheets})), 8);
  EXPECT_EQ(boundOf(instanceOf({.lines = {{{0, 0}, {3, 5.5}}}}, {kUnitSheets})), 6);
  EXPECT_EQ(boundOf(instanceOf({.points = {{0, 0}, {1, 1}, {5, 0}, {9, 9}}}, {kUnitSheets})), 3);
  EXPECT_EQ(boundOf(instanceOf({.points = {{0, 0}}}, {kUnitSheets})), 1);
  EXPECT_EQ(boundOf({.target = {}, .sizes = {kUnitSheets}}), 0);
}

TEST(PointBound, TheMarginIsRoundNotSquare) {
  // Two sheets that overlap at a corner hold a band whose edges run through their inner corners.
  const Target diagonal{.lines = {{{0.25, 0.25}, {1.25, 1.25}}}};
  EXPECT_EQ(boundOf(instanceOf(diagonal, {kUnitSheets}, 0.25)), 2);
  EXPECT_EQ(boundOf(instanceOf({.points = {{3, 3}}}, {kUnitSheets}, 0.5)), 1);
  EXPECT_EQ(boundOf(instanceOf({.points = {{3, 3}}}, {kUnitSheets}, 0.99)), 4);
  EXPECT_EQ(boundOf(instanceOf(boxTarget({0, 0, 3, 3}), {kUnitSheets}, 0.5)), 16);
}

TEST(PointBound, QuarterTurnsAreAllowedFor) {
  Instance instance = instanceOf(boxTarget({0, 0, 1, 12}), {{3, 1, kUnlimited}});
  EXPECT_EQ(boundOf(instance), 12);
  instance.quarterTurns = true;
  EXPECT_EQ(boundOf(instance), 4);
}

TEST(PointBound, ALimitedStockOfTheBestSizeRaisesTheBound) {
  const Target road{.lines = {{{0, 0}, {19.5, 0}}}};
  EXPECT_EQ(boundOf(instanceOf(road, {{5, 1, kUnlimited}, kUnitSheets})), 4);
  EXPECT_EQ(boundOf(instanceOf(road, {{5, 1, 2}, kUnitSheets})), 12);
  EXPECT_EQ(boundOf(instanceOf(road, {{5, 1, 0}, kUnitSheets})), 20);
  EXPECT_EQ(boundOf(instanceOf(road, {{5, 1, 2, 0}, {1, 1, kUnlimited, 2.5}})), 25);
  EXPECT_EQ(boundOf(instanceOf(road, {{5, 1, kUnlimited, 0}, kUnitSheets})), 0);
}

TEST(PointBound, AStockThatIsTooSmallHasNoFiniteCost) {
  const Target target = boxTarget({0, 0, 2.1, 2.1});
  EXPECT_EQ(boundOf(instanceOf(target, {{1, 1, 8}})), kInfinity);
  EXPECT_EQ(boundOf(instanceOf(target, {{1, 1, 9}})), 9);
}

TEST(PointBound, NeverExceedsAPlantedCover) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const double scale = std::pow(10, random.between(-4, 4));
    const Box whole =
        boxAround({scale * random.between(-99, 99), 0}, scale, scale * random.between(0.3, 3));
    const double margin = random.chance(0.3) ? 0.05 * scale : 0;
    Instance instance = instanceOf(boxTarget(grown(whole, -margin)), {}, margin);
    instance.quarterTurns = random.chance(0.3);
    double cost = 0;
    for (const Box& piece : cutUp(random, whole, trial % 10 == 0 ? 70 : 1 + random.below(9))) {
      const double price = trial % 2 == 0 ? 1 : random.between(0, 5);
      Size size{piece.width(), piece.height(), 1, price};
      if (instance.quarterTurns && random.chance(0.5)) std::swap(size.width, size.height);
      instance.sizes.push_back(size);
      cost += price;
    }
    const double bound = boundOf(instance, 10'000);
    EXPECT_LE(bound, cost * (1 + 1e-14)) << "trial " << trial;
    EXPECT_GT(bound, cost / 2) << "trial " << trial;
  }
}

/// The fewest unit squares that hold the points: a set fits in one when its bounding box does.
int fewestSquares(const std::vector<Point>& points) {
  std::vector<Box> bounds(std::size_t{1} << points.size(), kNoBox);
  std::vector<int> fewest(bounds.size(), 0);
  for (std::size_t set = 1; set < bounds.size(); ++set) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      if ((set >> i) % 2 == 1) bounds[set] = hull(bounds[set], boxOf(points[i]));
    }
    fewest[set] = 99;
    for (std::size_t part = set; part > 0; part = (part - 1) & set) {
      if (bounds[part].width() > 1 || bounds[part].height() > 1) continue;
      fewest[set] = std::min(fewest[set], 1 + fewest[set - part]);
    }
  }
  return fewest.back();
}

TEST(PointBound, NeverExceedsBruteForceAndNearlyAlwaysMeetsIt) {
  Random random(2);
  int met = 0;
  for (int trial = 0; trial < 200; ++trial) {
    // Quarters make many pairs exactly one side apart.
    const auto place = [&] { return static_cast<double>(random.below(13)) / 4; };
    std::vector<Point> points(10);
    for (Point& point : points) point = {place(), place()};
    const double bound = boundOf(instanceOf({.points = points}, {kUnitSheets}));
    const int fewest = fewestSquares(points);
    EXPECT_LE(bound, fewest) << "trial " << trial;
    met += bound == fewest ? 1 : 0;
  }
  EXPECT_GE(met, 196);
}

/// They lie in 400 unit squares, and no square reaches across the gaps between pairs of rows.
Instance scatteredPoints() {
  Random random(3);
  Target target;
  for (int i = 0; i < 12'000; ++i) {
    const double y = random.between(0, 20);
    target.points.push_back({random.between(0, 20), y + std::floor(y / 2) * 1.1});
  }
  return instanceOf(target, {kUnitSheets});
}

TEST(PointBound, ThreadsChangeNothing) {
  const Instance instance = scatteredPoints();
  const auto weightsWith = [&](unsigned threads) {
    const FreshThreads crew(threads);
    Budget budget(100'000, nullptr, nullptr, &crew);
    PointBound bound(instance, {1}, 1);
    bound.advance(budget);
    std::vector<double> weights{bound.value()};
    for (const WeightedPoint& point : bound.weightedPoints())
      weights.push_back(static_cast<double>(point.weight));
    return weights;
  };
  EXPECT_EQ(weightsWith(3), weightsWith(1));
}

TEST(PointBound, ManyScatteredPointsSoonHaveACloseBound) {
  const double bound = boundOf(scatteredPoints(), 60'000);
  EXPECT_LE(bound, 400);
  EXPECT_GE(bound, 370);
}

TEST(PointBound, SurvivesSizesOutOfAllProportion) {
  const Target far{.points = {{-1e12, 0}, {1e12, 1}}};
  EXPECT_EQ(boundOf(instanceOf(far, {{1e-9, 1e-9, kUnlimited}})), 2);
  EXPECT_EQ(boundOf(instanceOf({.points = {{1e15, -1e15}}}, {kUnitSheets}, 1e-30)), 1);
  EXPECT_EQ(boundOf(instanceOf(boxTarget({0, 0, 1e-9, 1e-9}), {{1e30, 1e30, kUnlimited}})), 1);
  EXPECT_EQ(boundOf(instanceOf(boxTarget({0, 0, 1, 2.5}), {{1e30, 1, kUnlimited}})), 3);
  const Target square = boxTarget({0, 0, 1.5, 1.5});
  EXPECT_LE(boundOf(instanceOf(square, {{1, 1, 3, 1e-12}, {1, 1, 9, 1e12}})), 1e12 + 1e-3);
}

TEST(PointBound, ItsPointsConvinceTheExactChecker) {
  Random random(3);
  for (int trial = 0; trial < 6; ++trial) {
    Instance instance =
        instanceOf({{{overlay::star(random, {}, 2, 6, 30)}}}, {{2.1, 1.4, kUnlimited}});
    PointBound bound(instance, {1}, 1);
    Budget budget(kWork);
    bound.advance(budget);
    EXPECT_GT(bound.value(), 1.2 * areaBound(instance, costsOf(instance)));
    Instance oneShort = instance;
    oneShort.sizes[0].count = static_cast<std::size_t>(bound.value()) - 1;
    Budget endless;
    EXPECT_TRUE(refuteByWeights(oneShort, bound.weightedPoints(), endless)) << "trial " << trial;
  }
}

TEST(PointBound, SlicingTheWorkChangesNothing) {
  Random random(4);
  const Instance instance =
      instanceOf({{{overlay::star(random, {}, 2, 6, 30)}}}, {{3, 2, kUnlimited}});
  PointBound sliced(instance, {1}, 7);
  std::int64_t spent = 0;
  while (spent < kWork && !sliced.finished()) {
    const double before = sliced.value();
    Budget slice(100);
    sliced.advance(slice);
    spent += slice.spent();
    EXPECT_GE(sliced.value(), before);
  }
  PointBound whole(instance, {1}, 7);
  Budget budget(spent);
  whole.advance(budget);
  EXPECT_EQ(budget.spent(), spent);
  EXPECT_EQ(whole.value(), sliced.value());
}

TEST(PointBound, FinishesWhenItMeetsTheKnownCover) {
  const Instance instance = instanceOf(boxTarget({0, 0, 1.2, 1.2}), {kUnitSheets});
  PointBound bound(instance, {1}, 1);
  bound.aimAt(4);
  Budget budget;
  bound.advance(budget);
  EXPECT_EQ(bound.value(), 4);
  EXPECT_LT(budget.spent(), 1000);
}

TEST(PointBound, DoesNothingOnceTheRunIsOver) {
  const Instance instance = instanceOf(boxTarget({0, 0, 1.2, 1.2}), {kUnitSheets});
  PointBound bound(instance, {1}, 1);
  const std::atomic<bool> stop = true;
  Budget budget(Budget::kEndless, &stop);
  bound.advance(budget);
  EXPECT_EQ(bound.value(), 2);
  EXPECT_FALSE(bound.finished());
}

TEST(PointBound, FallsBackOnAreaWhenThereAreTooManySamples) {
  const Instance instance = instanceOf(boxTarget({0, 0, 5000, 5000}), {kUnitSheets});
  EXPECT_NEAR(boundOf(instance, Budget::kEndless), 25e6, 1000);
}

TEST(AreaBound, CountsWholeRectanglesAtTheirBestPrice) {
  const Instance instance =
      instanceOf(boxTarget({0, 0, 5, 2}), {{2, 2, kUnlimited}, {1, 1, 1}, {3, 1, 5}});
  EXPECT_EQ(areaBound(instance, std::vector<double>{1, 1, 1}), 3);
  EXPECT_EQ(areaBound(instance, std::vector<double>{4, 0.5, 3.5}), 11);
}

}  // namespace
}  // namespace rectcover::bound
