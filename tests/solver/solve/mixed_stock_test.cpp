#include "tests/solver/problems.h"

namespace rectcover::problems {
namespace {

TEST(MixedStock, AFewLargeSizesAreUsedBesideManySmallOnes) {
  const Problem problem{
      boxTarget({0, 0, 240, 200}), {{4, 4, kUnlimited, 1}, {40, 40, 13, 10}}, Goal::Cheapest};
  const Result result = solve(problem, work(100));
  expectTrueCover(problem, result);
  EXPECT_EQ(result.cost, 13 * 10 + 17 * 100);
}

TEST(MixedStock, TheFewLargeOnesGoInland) {
  Problem problem{island(3), {{0.5, 0.5, kUnlimited}}, Goal::Fewest};
  const std::size_t smallOnly = solve(problem, work(60)).rectangles.size();
  problem.sizes.push_back({3, 3, 6});
  const Result result = solve(problem, work(60));
  expectTrueCover(problem, result);
  EXPECT_LE(result.rectangles.size(), smallOnly - std::size_t{6} * 28);  // Each could save 35.
}

TEST(MixedStock, ASizeThatTheOverlapLeavesNothingOfDoesNotLimitTheFactor) {
  const Problem problem{.target = boxTarget({0, 0, 10, 10}),
                        .sizes = {{50, 50, 4}, {2, 2, 1}},
                        .goal = Goal::SmallestFactor,
                        .overlap = 1};
  const Result result = solve(problem, work(200));
  expectTrueCover(problem, result);
  EXPECT_NEAR(result.factor, 0.12, 1e-7);
  EXPECT_LE(result.lowerBound.value_or(1), 0.12 * (1 + 1e-9));
}

TEST(MixedStock, ManyRectanglesThatTileExactlyNeedNoFactor) {
  const Problem problem{
      boxTarget({0, 0, 180, 140}), {{6, 7, 150}, {18, 7, 150}}, Goal::SmallestFactor};
  const Result result = solve(problem, work(200));
  expectTrueCover(problem, result);
  EXPECT_NEAR(result.factor, 1, 1e-9);
}

TEST(MixedStock, TidyRowsChangeTheirSizeWhenOneRunsOut) {
  const Problem problem{
      .target = boxTarget({0, 0, 20, 20}), .sizes = {{10, 10, 2}, {20, 10, 1}}, .tidyRows = true};
  expectTrueCover(problem, solve(problem, work(50)));
}

TEST(MixedStock, AnotherSizeNeverMakesASmallCaseWorse) {
  for (std::uint64_t seed = 1; seed <= 36; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Goal goal = std::array{Goal::Fewest, Goal::Cheapest, Goal::SmallestFactor}[seed % 3];
    const bool scales = goal == Goal::SmallestFactor;
    const auto anySize = [&](double least, std::optional<std::size_t> count) {
      return Size{random.between(least, 14), random.between(least, 14), count,
                  std::round(random.between(1, 9))};
    };
    Problem problem{.target = {.polygons = {{overlay::star(random, {}, 6, 10, 7)}}},
                    .sizes = {scales ? anySize(7, 3) : anySize(7, kUnlimited)},
                    .goal = goal,
                    .overlap = random.chance(0.5) ? 0.8 : 0,
                    .quarterTurns = random.chance(0.3)};
    const auto figure = [&] {
      const Result result = solve(problem, work(100));
      expectTrueCover(problem, result);
      if (goal == Goal::Fewest) return static_cast<double>(result.rectangles.size());
      return scales ? result.factor : result.cost;
    };
    const double before = figure();
    problem.sizes.push_back(random.chance(0.3) ? Size{0.9, 1, 1, 1}
                                               : anySize(2, 1 + random.below(2)));
    EXPECT_LE(figure(), before * (1 + 1e-6));
  }
}

}  // namespace
}  // namespace rectcover::problems
