#include <cstdlib>
#include <set>

#include "tests/solver/problems.h"

namespace rectcover::problems {
namespace {

TEST(Options, MarginAndOverlapAreTwoDemandsThatDoNotAddUp) {
  Problem problem{
      .target = boxTarget({0, 0, 8, 8}), .sizes = {{10, 10}}, .margin = 1, .overlap = 1};
  expectTrueCover(problem, solve(problem, work(100)));
  problem.margin = 1.01;
  EXPECT_EQ(solve(problem, work(100)).status, Status::Impossible);
}

TEST(Options, TheMarginIsEuclideanSoACrossCoversADisc) {
  Problem problem{.target = {.points = {{0, 0}}}, .sizes = {{2, 1.42}, {1.42, 2}}, .margin = 1};
  expectTrueCover(problem, solve(problem, work(1000)));
  problem.sizes = {{2, 1.4}, {1.4, 2}};
  EXPECT_EQ(solve(problem, work(1000)).status, Status::Impossible);
}

TEST(Options, TidyRowsShareTheirTopsAndBottoms) {
  Problem problem = sheets(island(4), 3, 2);
  problem.tidyRows = true;
  const Result result = solve(problem, work(50));
  expectTrueCover(problem, result);
  std::set<double> bottoms;
  for (const Placement& placement : result.rectangles) bottoms.insert(placement.box.y0);
  EXPECT_LE(bottoms.size(), 11);
}

TEST(Options, SnappedRectanglesCoverWithAnOverlapThatIsNoWholeNumberOfPixels) {
  Problem problem = sheets(island(4), 5, 4);
  problem.snap = Lattice{{0.25, 0}, 1, 0.5};
  problem.overlap = 0.7;
  const Result result = solve(problem, work(30));
  expectTrueCover(problem, result);
  for (const Placement& placement : result.rectangles) {
    EXPECT_NEAR(std::remainder(placement.box.x1 - 0.25, 1), 0, 1e-9);
    EXPECT_NEAR(std::remainder(placement.box.y0, 0.5), 0, 1e-9);
  }
}

TEST(Options, AnUnlimitedStockCoversLinesAndPointsOnTheEdgesOfPixels) {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    SCOPED_TRACE(trial);
    const double step = std::array{0.1, 0.3, 1.0 / 3, 30.0}[random.below(4)];
    const Point origin{500'000, 5'000'004};
    const auto steps = [&](std::size_t most) {
      return step * static_cast<double>(random.below(most));
    };
    const Point from{origin.x + steps(40), origin.y - steps(40)};
    const Point to = random.chance(0.5) ? Point{from.x, from.y + step + steps(30)}
                                        : Point{from.x + step + steps(30), from.y};
    const double side = 2 * step + steps(6);
    Problem problem = sheets({.lines = {{from, to}}}, side, side);
    if (random.chance(0.3)) problem.target.points = {{from.x + steps(9), from.y - steps(9)}};
    problem.snap = Lattice{origin, step, step};
    expectTrueCover(problem, solve(problem, work(2)));
  }
}

TEST(Options, AnUnlimitedSizeCoversInNoTimeBehindManyCheaperOnesThatRunOut) {
  Problem problem = sheets({.lines = {{{0, 0}, {900, 700}}}}, 2, 2, Goal::Cheapest);
  for (int i = 0; i < 100; ++i) problem.sizes.push_back({2 + 0.01 * i, 2, 1, 0.5});
  expectTrueCover(problem, solve(problem, {.seconds = 0, .threads = 1, .work = 1}));
}

TEST(Options, AGoodStartStaysPutAndABrokenOneIsMendedAroundItsLocks) {
  Problem problem = sheets(boxTarget({0, 0, 10, 2}), 4, 2, Goal::AnyCover);
  problem.start = {
      {.box = {0, 0, 4, 2}}, {.box = {3, 0, 7, 2}, .locked = true}, {.box = {7, 0, 11, 2}}};
  Result result = solve(problem, work(100));
  ASSERT_EQ(result.rectangles.size(), 3);
  EXPECT_EQ(result.rectangles[2].box, problem.start[2].box);
  problem.start[2].box = {8, 1, 12, 3};
  result = solve(problem, work(100));
  expectTrueCover(problem, result);
  ASSERT_EQ(result.rectangles.size(), 3);
  EXPECT_EQ(result.rectangles[0].box, problem.start[1].box);
  EXPECT_EQ(result.rectangles[1].box, problem.start[0].box);
}

TEST(Options, AStartIsRearrangedOnlyIfThatSavesARectangle) {
  Problem problem = sheets(island(7), 4, 3);
  problem.start = solve(problem, work(2000)).rectangles;
  const Result again = solve(problem, work(100, 2));
  ASSERT_EQ(again.rectangles.size(), problem.start.size());
  for (std::size_t i = 0; i < problem.start.size(); ++i) {
    EXPECT_TRUE(contains(grown(problem.start[i].box, 1e-9), again.rectangles[i].box));
  }
  problem.start = solve(sheets(problem.target, 4, 3, Goal::AnyCover), {.seconds = 0}).rectangles;
  EXPECT_LT(solve(problem, work(100)).rectangles.size(), problem.start.size());
}

Problem randomProblem(Random& random) {
  const Point centre = random.chance(0.3) ? Point{612'345, 5'432'109} : Point{};
  Problem problem{.target = overlay::randomTarget(random, centre),
                  .sizes = {},
                  .goal = static_cast<Goal>(random.below(5))};
  const bool limited = problem.goal >= Goal::WidestMargin || random.chance(0.4);
  const bool snaps = problem.goal != Goal::SmallestFactor && random.chance(0.2);
  const auto side = [&] {
    return snaps ? std::floor(random.between(8, 24)) / 2 : random.between(4, 12);
  };
  for (std::size_t rows = 1 + random.below(3); rows > 0; --rows) {
    problem.sizes.push_back(
        {side(), side(), limited ? std::optional(1 + random.below(6)) : kUnlimited,
         random.chance(0.5) ? std::optional(random.between(0, 5)) : std::nullopt});
  }
  problem.margin = random.chance(0.4) ? random.between(0, 1) : 0;
  problem.overlap = random.chance(0.3) ? random.between(0, 1) : 0;
  problem.quarterTurns = random.chance(0.4);
  problem.tidyRows = random.chance(0.1);
  if (snaps) {
    problem.snap = Lattice{{0.2, 0.1}, 0.5, 0.5};
  } else if (random.chance(0.3)) {
    problem.angle = random.between(-180, 180);
    problem.searchAngle = random.chance(0.3);
  } else if (!problem.tidyRows && random.chance(0.3)) {
    problem.start = {{.box = boxAround(centre, problem.sizes[0].width, problem.sizes[0].height),
                      .locked = problem.goal != Goal::SmallestFactor && random.chance(0.5)}};
  }
  return problem;
}

/// The goal's figure and its bound, signed so that lower is better.
std::pair<double, double> figureAndBound(Goal goal, const Result& result) {
  if (goal == Goal::WidestMargin)
    return {-result.clearance.value_or(0), -result.upperBound.value_or(kInfinity)};
  const double figure = goal == Goal::Fewest     ? static_cast<double>(result.rectangles.size())
                        : goal == Goal::Cheapest ? result.cost
                                                 : result.factor;
  return {figure, result.lowerBound.value_or(-kInfinity)};
}

TEST(Options, InAnyMixCoversAreTrueAndNoRunContradictsAnothersProof) {
  const char* wanted = std::getenv("RECTCOVER_TRIALS");
  const std::uint64_t trials = wanted == nullptr ? 80 : std::strtoull(wanted, nullptr, 10);
  std::set<Status> seen;
  for (std::uint64_t trial = 0; trial < trials; ++trial) {
    SCOPED_TRACE(trial);
    Random random(trial);
    Problem problem = randomProblem(random);
    problem.wantProof = true;
    const std::array results{solve(problem, work(4, 1)), solve(problem, work(12, 2))};
    for (const Result& result : results) {
      seen.insert(result.status);
      EXPECT_EQ(result.reason.find("final check"), std::string::npos);
      EXPECT_EQ(result.status == Status::Impossible, !result.proof.empty());
      if (result.status != Status::Covered) {
        EXPECT_TRUE(problem.sizes[0].count.has_value());
        continue;
      }
      expectTrueCover(problem, result);
      for (const Result& other : results) {
        EXPECT_NE(other.status, Status::Impossible);
        EXPECT_GE(figureAndBound(problem.goal, result).first,
                  figureAndBound(problem.goal, other).second - 1e-7);
      }
      for (const Placement& placement : result.rectangles) {
        if (!problem.snap) break;
        EXPECT_NEAR(std::remainder(placement.box.x0 - 0.2, 0.5), 0, 1e-8);
        EXPECT_NEAR(std::remainder(placement.box.y1 - 0.1, 0.5), 0, 1e-8);
      }
    }
  }
  EXPECT_TRUE(seen.contains(Status::Covered) && seen.contains(Status::Impossible));
}

}  // namespace
}  // namespace rectcover::problems
