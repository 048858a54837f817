#include <gmock/gmock.h>

#include <cmath>
#include <numbers>
#include <set>
#include <utility>

#include "rectcover/margin.h"
#include "rectcover/scale.h"
#include "solver/methods/search/widening.h"
#include "solver/solve/solve.h"
#include "tests/solver/problems.h"

namespace rectcover::problems {
namespace {

double marginOf(const Problem& problem, const Result& result) {
  expectTrueCover(problem, result);
  return result.clearance.value_or(-1);
}

Result unwidened(const Problem& problem, const Limits& limits) {
  Experiment experiment;
  experiment.edit<search::WideningParameters>().enabled = false;
  Observer silent;
  return solve(problem, limits, silent, &experiment);
}

std::set<double> sidesOf(const Result& result, double Box::*side) {
  std::set<double> sides;
  for (const Placement& placement : result.rectangles) sides.insert(placement.box.*side);
  return sides;
}

Target wavyDisc(int vertices) {
  Ring ring;
  for (int i = 0; i < vertices; ++i) {
    const double angle = 2 * std::numbers::pi * i / vertices;
    const double radius = 10 + std::cos(5 * angle) + 0.1 * std::cos(61 * angle);
    ring.push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  return {.polygons = {{ring}}};
}

TEST(WiderMargin, ComesNearTheWidestThatAWholeRunFindsForAsManySheets) {
  double reached = 0;
  double before = 0;
  double shares = 0;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    Problem problem = sheets(island(seed), 6, 4.5);
    const Result result = solve(problem, work(400));
    const Result plain = unwidened(problem, work(400));
    EXPECT_EQ(result.rectangles.size(), plain.rectangles.size());
    reached += marginOf(problem, result);
    before += marginOf(problem, plain);
    problem.goal = Goal::WidestMargin;
    problem.sizes[0].count = result.rectangles.size();
    problem.start = result.rectangles;
    shares += result.clearance.value_or(0) / marginOf(problem, solve(problem, work(300)));
  }
  EXPECT_GT(shares / 4, 0.7);
  EXPECT_GT(reached, 1.5 * before);
}

TEST(WiderMargin, RepeatsUnderAWorkLimit) {
  const Problem problem = sheets(island(2), 4, 3);
  EXPECT_EQ(boxesOf(solve(problem, work(200)).rectangles),
            boxesOf(solve(problem, work(200)).rectangles));
}

TEST(WiderMargin, TakesAFifthOfTheWorkAtMostAndLittleOnASmallCase) {
  const auto workOn = [](const Problem& problem, std::int64_t steps) {
    Observer silent;
    Statistics statistics;
    Experiment experiment;
    experiment.statistics = &statistics;
    solve(problem, work(steps), silent, &experiment);
    return statistics.tallies["widening"].work;
  };
  const std::int64_t large = workOn(sheets(island(2), 2, 1.5), 200);
  EXPECT_GT(large, 20'000);
  EXPECT_LT(large, 44'000);
  EXPECT_LT(workOn(sheets(island(2), 12, 9), 10'000), 20'000);
}

TEST(WiderMargin, KeepsAGridRegular) {
  const Problem problem = sheets(boxTarget({0, 0, 14, 10}), 4, 4);
  const Result result = solve(problem, work(500));
  EXPECT_NEAR(marginOf(problem, result), 1, 0.05);
  EXPECT_EQ(sidesOf(result, &Box::y0).size(), 3);
  const std::set<double> lefts = sidesOf(result, &Box::x0);
  ASSERT_EQ(lefts.size(), 4);
  const std::vector<double> at(lefts.begin(), lefts.end());
  EXPECT_NEAR(at[1] - at[0], at[2] - at[1], 1e-3);
  EXPECT_NEAR(at[3] - at[2], at[2] - at[1], 1e-3);
}

TEST(WiderMargin, WidensAGridOneWayWhenItFitsExactlyTheOther) {
  const Result result = solve(sheets(boxTarget({0, 0, 12, 10}), 4, 4), work(500));
  EXPECT_THAT(sidesOf(result, &Box::x0), testing::Pointwise(testing::DoubleNear(1e-6), {0, 4, 8}));
  EXPECT_THAT(sidesOf(result, &Box::y0), testing::Pointwise(testing::DoubleNear(0.05), {-1, 3, 7}));
}

TEST(WiderMargin, KeepsTidyRowsTidy) {
  Problem problem = sheets(island(4), 6, 4.5);
  problem.tidyRows = true;
  const Result plain = unwidened(problem, work(200));
  const Result result = solve(problem, work(200));
  EXPECT_GT(marginOf(problem, result), 1.1 * marginOf(problem, plain));
  EXPECT_EQ(sidesOf(result, &Box::y0).size(), sidesOf(plain, &Box::y0).size());
}

TEST(WiderMargin, WidensTheRestWhereAnExactFitPinsTheLeast) {
  const Target free = island(1);
  Problem problem = sheets(free, 6, 4.5);
  const double alone = marginOf(problem, solve(problem, work(1000)));
  problem.target.polygons.push_back({overlay::ringOf({100, 0, 106, 4.5})});
  const Result result = solve(problem, work(1000));
  EXPECT_NEAR(marginOf(problem, result), 0, 1e-6);
  EXPECT_FALSE(covers(free, unwidened(problem, work(1000)).rectangles, 0, 0.7 * alone));
  EXPECT_TRUE(covers(free, result.rectangles, 0, 0.7 * alone));
}

TEST(WiderMargin, NeverLosesAndKeepsToLocksPixelsOverlapAndExtent) {
  int gains = 0;
  for (std::uint64_t trial = 0; trial < 32; ++trial) {
    SCOPED_TRACE(trial);
    Problem problem = sheets(island(trial), 7, 5, trial % 3 == 0 ? Goal::Cheapest : Goal::Fewest);
    if (trial % 3 == 0) problem.sizes.push_back({4, 3, 3});
    if ((trial & 1U) != 0) problem.start = {{.box = {-3, -2, 4, 3}, .locked = true}};
    if ((trial & 2U) != 0) problem.snap = Lattice{{}, 0.125, 0.125};
    if ((trial & 4U) != 0) problem.overlap = 0.3;
    if ((trial & 8U) != 0) problem.within = Extent{{-10, -10, 10, 10}};
    if ((trial & 16U) != 0) problem.quarterTurns = true;
    const Result plain = unwidened(problem, work(60));
    const Result result = solve(problem, work(60));
    ASSERT_EQ(result.status, Status::Covered);
    EXPECT_TRUE(covers(problem.target, result.rectangles, 0));
    if (!problem.within) expectTrueCover(problem, result);
    EXPECT_LE(result.cost, plain.cost);
    EXPECT_GE(result.clearance, plain.clearance.value_or(kInfinity) - 1e-6);
    gains += result.clearance > 1.1 * plain.clearance.value_or(kInfinity) + 1e-6 ? 1 : 0;
    if (!problem.start.empty()) {
      EXPECT_TRUE(contains(grown(problem.start[0].box, 1e-9), result.rectangles[0].box));
    }
    for (const Placement& placement : result.rectangles) {
      EXPECT_TRUE(!problem.within || contains(grown(problem.within->box, 1e-7), placement.box));
      EXPECT_TRUE(!problem.snap || std::abs(std::remainder(placement.box.x0, 0.125)) < 1e-9);
    }
  }
  EXPECT_GE(gains, 12);
}

TEST(WiderMargin, GainsOnADetailedBorderAndOnALargeCover) {
  for (const Problem& problem : {sheets(wavyDisc(30'000), 6, 4.5), sheets(wavyDisc(400), 1, 0.7)}) {
    Observer silent;
    const Result plain = unwidened(problem, work(100));
    const Result result = widened(problem, plain, work(1000), silent);
    EXPECT_GT(marginOf(problem, result), 1.5 * plain.clearance.value_or(kInfinity));
  }
}

TEST(WiderMargin, EndsTheSearchForAnAngleAndForAScale) {
  Observer silent;
  double reached = 0;
  double widest = 0;
  const auto add = [&](Problem problem, const Result& result) {
    reached += marginOf(problem, result);
    problem.goal = Goal::WidestMargin;
    problem.searchAngle = false;
    problem.angle = result.angle;
    problem.sizes[0].count = result.rectangles.size();
    problem.start = result.rectangles;
    widest += marginOf(problem, solve(problem, work(100)));
  };
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    Problem problem = sheets(island(seed), 6, 4.5);
    problem.searchAngle = true;
    add(problem, solve(problem, work(500)));
  }
  EXPECT_GE(std::exchange(reached, 0), 0.8 * std::exchange(widest, 0));
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    Problem problem = sheets(island(seed), 0.004, 0.003);
    const ScaledCover cover = coverOnPages(problem, {14, Rounding::Customary}, work(800), silent);
    problem.sizes = {{0.004 * cover.scale, 0.003 * cover.scale, kUnlimited}};
    add(problem, cover.result);
  }
  EXPECT_GE(reached, 0.8 * widest);
}

TEST(WiderMargin, ObeysCancel) {
  struct : Observer {
    bool cancelled() override { return true; }
  } canceller;
  const Problem problem = sheets(island(2), 2, 1.5);
  const Result result = widened(problem, unwidened(problem, work(5)), work(1000), canceller);
  EXPECT_TRUE(result.cancelled);
  EXPECT_TRUE(result.rectangles.empty());
}

}  // namespace
}  // namespace rectcover::problems
