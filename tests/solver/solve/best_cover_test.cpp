#include <set>

#include "solver/base/stock.h"
#include "solver/verify/cover/cover_check.h"
#include "tests/solver/problems.h"

namespace rectcover::problems {
namespace {

TEST(Fewest, BeatsThePlainGridAndLeavesNoRectangleRedundant) {
  const Problem problem = sheets(island(2), 2.5, 1.8);
  const Result result = solve(problem, work(200));
  expectTrueCover(problem, result);
  EXPECT_LE(result.rectangles.size(), 0.9 * static_cast<double>(result.gridCount.value_or(0)));
  EXPECT_LE(result.lowerBound.value_or(kInfinity), result.rectangles.size());
  EXPECT_TRUE(redundantBoxes(problem.target, boxesOf(result.rectangles), 0, 1e-9).empty());
}

TEST(Fewest, NeverTakesMoreThanThePlainGridHoweverShortTheTime) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const Problem problem = sheets(island(seed), 1.5, 2);
    const Result result = solve(problem, {.seconds = 0});
    expectTrueCover(problem, result);
    EXPECT_LE(result.rectangles.size(), result.gridCount.value_or(0));
  }
}

TEST(Fewest, FindsThePinwheelThatNoRowsCan) {
  Problem problem = sheets(
      {.polygons = {{overlay::ringOf({0, 0, 5, 5}), {overlay::ringOf({2, 2, 3, 3})}}}}, 3, 2);
  problem.quarterTurns = true;
  const Result result = solve(problem, work(2000));
  expectTrueCover(problem, result);
  EXPECT_EQ(result.rectangles.size(), 4);
  EXPECT_TRUE(result.optimal);
}

TEST(Fewest, SolvesManyPointsAsTheSetCoverThatTheyAre) {
  // Each cluster has points in all corners of one tile, and lies near enough to tempt a search.
  Random random(1);
  Problem problem = sheets({}, 3.5, 2.5);
  problem.overlap = 0.5;
  for (int row = 0; row < 12; ++row) {
    for (int column = 0; column < 12; ++column) {
      const Point low{4.2 * column + random.between(0, 1), 3.2 * row + random.between(0, 1)};
      for (const Point corner : overlay::ringOf({low.x, low.y, low.x + 3, low.y + 2}))
        problem.target.points.push_back(corner);
      for (int i = 0; i < 6; ++i)
        problem.target.points.push_back(
            {low.x + random.between(0, 3), low.y + random.between(0, 2)});
    }
  }
  const Result result = solve(problem, work(300));
  expectTrueCover(problem, result);
  EXPECT_EQ(result.rectangles.size(), 144);
  EXPECT_TRUE(result.optimal);
}

TEST(Cheapest, TheBoundRisesAtOnceBesideASizeOfJustHalfTheSides) {
  const Problem problem{
      boxTarget({0, 0, 41, 31}), {{4, 3, kUnlimited, 4}, {2, 1.5, kUnlimited, 1}}, Goal::Cheapest};
  const Result result = solve(problem, work(30));
  expectTrueCover(problem, result);
  EXPECT_EQ(result.lowerBound, 21 * 21);
}

TEST(Fewest, SumsTheBoundsOfFarIslands) {
  Problem problem = sheets({}, 2, 2);
  for (int i = 0; i < 30; ++i) {
    problem.target.polygons.push_back(
        {overlay::ringOf(shifted({0, 0, 2.5, 1}, 9.0 * i, 5.0 * (i % 4)))});
  }
  const Result result = solve(problem, work(2000));
  expectTrueCover(problem, result);
  EXPECT_EQ(result.lowerBound, 60);
  EXPECT_TRUE(result.optimal);
}

TEST(Fewest, ImprovesALargeCoverWindowByWindowAndKeepsItWholeOnSeveralThreads) {
  Random random(3);
  const Problem problem =
      sheets({.polygons = {{overlay::star(random, {}, 3, 10, 150)}}}, 0.65, 0.5);
  const std::size_t rows =
      solve(sheets(problem.target, 0.65, 0.5, Goal::AnyCover), work(600)).rectangles.size();
  const Result alone = solve(problem, work(600));
  expectTrueCover(problem, alone);
  EXPECT_GT(alone.rectangles.size(), 400);
  EXPECT_LT(alone.rectangles.size() + 3, rows);
  // How far several threads get depends on their timing.
  const Result together = solve(problem, {.seconds = 1e6, .threads = 3, .work = 600});
  expectTrueCover(problem, together);
  EXPECT_LE(together.rectangles.size(), rows);
}

std::size_t distinct(const Result& result, double Box::*side) {
  std::set<double> places;
  for (const Placement& placement : result.rectangles) places.insert(placement.box.*side);
  return places.size();
}

TEST(Fewest, TakesTheRegularGridWhenItTies) {
  const Problem problem = sheets(rotated(boxTarget({0, 0, 9800, 6500}), 3), 2770, 1900);
  const Result result = solve(problem, work(100));
  expectTrueCover(problem, result);
  ASSERT_EQ(result.gridCount, 16);
  ASSERT_EQ(result.rectangles.size(), 16);
  EXPECT_EQ(distinct(result, &Box::x0), 4);
  EXPECT_EQ(distinct(result, &Box::y0), 4);
  EXPECT_GT(result.clearance, 50) << "the spare room is shared out";
}

TEST(Fewest, TakesStraightRowsWhenTheyTieAndTheGridDoesNot) {
  const Problem problem =
      sheets({.polygons = {{{{0, 0}, {8.2, 0.2}, {13.2, 5.7}, {5, 5.5}}}}}, 3.5, 2);
  const Result result = solve(problem, work(100));
  expectTrueCover(problem, result);
  ASSERT_EQ(result.rectangles.size(), 9);
  EXPECT_GT(result.gridCount, 9);
  EXPECT_EQ(distinct(result, &Box::y0), 3);
}

TEST(Fewest, CoversScatteredPointsForWhichAGridWouldPassTheLimit) {
  Random random(1);
  Problem problem = sheets({}, 10, 10, Goal::AnyCover);
  problem.margin = 4.9;
  problem.target.points.resize(140'000);
  for (Point& point : problem.target.points)
    point = {random.between(0, 1e5), random.between(0, 1e5)};
  const Result result = solve(problem, work(1));
  ASSERT_EQ(result.status, Status::Covered);
  EXPECT_LT(result.rectangles.size(), 1.05 * 140'000);
}

TEST(SmallestFactor, EndsWithinItsWorkLimitOnSliversThatMayTurn) {
  const Problem problem{.target = boxTarget({0, 0, 297, 0.0108}),
                        .sizes = {{300, 0.001, 12}},
                        .goal = Goal::SmallestFactor,
                        .quarterTurns = true};
  Problem wide = problem;
  wide.goal = Goal::WidestMargin;
  for (const Problem& sliver : {problem, wide}) expectTrueCover(sliver, solve(sliver, work(500)));
}

TEST(Cheapest, MixesSizesByTheirCostAndKeepsToTheStock) {
  Problem problem{.target = boxTarget({0, 0, 5, 2}),
                  .sizes = {{2, 2, kUnlimited, 2.5}, {1, 1, kUnlimited, 1}},
                  .goal = Goal::Cheapest};
  Result result = solve(problem, work(5000));
  expectTrueCover(problem, result);
  EXPECT_EQ(result.cost, 7);
  EXPECT_TRUE(result.optimal);
  problem.sizes[0].count = 1;
  result = solve(problem, work(5000));
  expectTrueCover(problem, result);
  EXPECT_EQ(result.cost, 8.5);
  EXPECT_EQ(result.lowerBound, 8.5);
}

TEST(WidestMargin, ReachesAndProvesThePapersChi) {
  const Problem problem = paperExample(2, Goal::WidestMargin);
  const Result result = solve(problem, work(5000));
  expectTrueCover(problem, result);
  EXPECT_NEAR(result.clearance.value_or(0), 0.381966, 1e-6);
  EXPECT_NEAR(result.upperBound.value_or(0), 0.381966, 1e-5);
  EXPECT_TRUE(result.optimal);
}

TEST(SmallestFactor, IsFoundAndProvedAboveAndBelowOneAndAllowsForTheOverlap) {
  for (const auto& [side, overlap, factor] :
       {std::tuple{1.0, 0.0, 3.0}, {12.0, 0.0, 0.25}, {2.0, 1.0, 2.0}}) {
    const Problem problem{.target = boxTarget({0, 0, 6, 6}),
                          .sizes = {{side, side, 5}},
                          .goal = Goal::SmallestFactor,
                          .overlap = overlap};
    const Result result = solve(problem, work(5000));
    expectTrueCover(problem, result);
    EXPECT_NEAR(result.factor, factor, 1e-6);
    EXPECT_TRUE(result.optimal);
  }
}

TEST(BestCover, EvenlySpreadPointsGetTheirBoundBesideTheSetCover) {
  Random random(1);
  Target target;
  for (int i = 0; i < 5000; ++i)
    target.points.push_back({random.between(0, 20), random.between(0, 20)});
  const Problem problem = sheets(target, 1, 1);
  for (const unsigned threads : {1U, 3U}) {
    const Result result = solve(problem, {.seconds = 1e6, .threads = threads, .work = 250});
    ASSERT_EQ(result.status, Status::Covered);
    const auto count = static_cast<double>(result.rectangles.size());
    EXPECT_LE(result.lowerBound.value_or(kInfinity), count);
    // How far several threads get depends on their timing.
    EXPECT_GE(result.lowerBound.value_or(0), (threads == 1 ? 0.82 : 0.6) * count);
  }
}

TEST(BestCover, RastersGiveTrueCoversAndBoundsWithEveryOption) {
  // Enough sheets for annealing and for the bound on a raster.
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = sheets(island(seed), 1.8, 1.2);
    problem.quarterTurns = true;
    problem.margin = seed == 2 ? 0.3 : 0;
    problem.overlap = seed == 3 ? 0.1 : 0;
    if (seed == 4) problem.start = {{.size = 0, .box = {0, 0, 1.8, 1.2}, .locked = true}};
    Limits limits = work(900, seed);
    limits.threads = 2;
    const Result result = solve(problem, limits);
    expectTrueCover(problem, result);
    const auto count = static_cast<double>(result.rectangles.size());
    EXPECT_GT(count, 100);
    EXPECT_LE(result.lowerBound.value_or(kInfinity), count);
    EXPECT_GT(result.lowerBound.value_or(0), 0.88 * count);
  }
}

}  // namespace
}  // namespace rectcover::problems
