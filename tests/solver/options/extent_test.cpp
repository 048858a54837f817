#include <gmock/gmock.h>

#include "rectcover/verify.h"
#include "tests/solver/judge.h"

namespace rectcover::problems {
namespace {

TEST(Extent, EveryGoalStaysInsideAndNoBoundRulesOutAGridThatFillsIt) {
  Random random(11);
  for (std::uint64_t round = 0; round < 120; ++round) {
    Problem problem{overlay::randomTarget(random, {300, -70}), {}, static_cast<Goal>(round % 5)};
    const Box extent = grown(boundsOf(problem.target), random.chance(0.5) ? 0 : 0.5, 0.3);
    problem.within = {extent};
    problem.margin = random.chance(0.6) ? random.between(0, 3) : 0;
    problem.overlap = random.chance(0.5) ? 0.2 * std::min(extent.width(), extent.height()) : 0;
    // So many fill the extent exactly, which meets any margin.
    const std::size_t across = 1 + random.below(3);
    const std::size_t count = across * 2;
    const auto sideFor = [&](double length, std::size_t parts) {
      return (length - problem.overlap) / static_cast<double>(parts) + problem.overlap;
    };
    problem.sizes = {{sideFor(extent.width(), across), sideFor(extent.height(), 2), count, 1}};

    const Result result = solve(problem, work(15, round));
    ASSERT_EQ(result.status, Status::Covered) << round << ": " << result.reason;
    EXPECT_EQ(result.reason.find("internal error"), std::string::npos) << round << result.reason;
    EXPECT_GT(clearanceWithin(problem.target, extent, result.rectangles, 0), problem.margin)
        << round;
    EXPECT_GT(clearanceWithin(problem.target, extent, result.rectangles, problem.overlap / 2), 0)
        << round;
    const double best = problem.goal == Goal::SmallestFactor ? 1 : static_cast<double>(count);
    EXPECT_LE(result.lowerBound.value_or(0), best * (1 + 1e-9)) << round;
    EXPECT_GE(result.upperBound.value_or(kInfinity),
              0.999 * std::hypot(extent.width(), extent.height()))
        << round;
  }
}

TEST(Extent, ASizeThatIsTooLargeIsLeftOutWithANote) {
  for (const bool keepsWhole : {false, true}) {
    Problem problem = sheets(boxTarget({0, 0, 12, 4}), 20, 20);
    problem.sizes.push_back({3, 6, kUnlimited});
    problem.quarterTurns = true;
    problem.within = Extent{{0, 0, 12, 4}};
    if (keepsWhole) problem.wholeFeatures = {boxTarget({0, 0, 6, 2}), boxTarget({0, 0, 12, 4})};
    const Result result = solve(problem, work(300));
    expectObeyed(problem, result);
    EXPECT_EQ(result.rectangles.size(), 4U);
    ASSERT_EQ(result.notes.size(), 2U);
    EXPECT_THAT(result.notes[0].text(), testing::HasSubstr("Size 1 (20 x 20) is left out"));
    EXPECT_THAT(
        result.notes[1].text(),
        testing::HasSubstr("Size 2 (3 x 6) fits in the extent to stay within only one way up"));
    problem.quarterTurns = false;
    EXPECT_THROW(solve(problem, work(300)), InvalidProblem);
  }
}

TEST(Extent, AtAnAngleItCostsLittleMoreThanFreePlacement) {
  std::size_t free = 0;
  std::size_t within = 0;
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = sheets(island(seed), 4, 3);
    problem.angle = 17.0 * static_cast<double>(seed);
    free += solve(problem, work(100)).rectangles.size();
    problem.within = Extent{grown(boundsOf(problem.target), 0.7)};
    const Result result = solve(problem, work(100));
    expectObeyed(problem, result);
    within += result.rectangles.size();
  }
  EXPECT_LE(within, free + free / 10);
}

TEST(Extent, ACornerThatNoTurnedRectangleReachesIsRefusedWithItsPlace) {
  Problem problem = sheets(boxTarget({0, 0, 10, 10}), 4, 3);
  problem.within = Extent{{0, 0, 20, 20}};
  problem.angle = 30;
  EXPECT_THAT([&] { solve(problem, work(10)); },
              testing::ThrowsMessage<InvalidProblem>(
                  testing::HasSubstr("within the extent reaches (0, 0)")));
  problem.searchAngle = true;
  const Result result = solve(problem, work(100));
  expectObeyed(problem, result);
  EXPECT_EQ(std::remainder(result.angle, 90), 0);
}

TEST(Extent, AnOverlapBetweenPixelsIsRoundedUpSoABandOfTilesIsProved) {
  Problem problem = sheets(boxTarget({0, 0, 5120, 5120}), 5120, 1280);
  problem.within = Extent{{0, 0, 5120, 5120}};
  problem.snap = Lattice{{}, 10, 10};
  problem.overlap = 25;
  const Result result = solve(problem, work(100));
  expectObeyed(problem, result);
  EXPECT_EQ(result.rectangles.size(), 5U);
  EXPECT_TRUE(result.optimal);
  problem.sizes = {{5120, 5120, 1}};
  expectObeyed(problem, solve(problem, work(100)));
}

TEST(Extent, TooFewRectanglesAreStillProvedImpossible) {
  Problem problem{boxTarget({0, 0, 1024, 1024}), {{512, 512, 8}}, Goal::AnyCover, 100, 256};
  problem.within = Extent{{0, 0, 1024, 1024}};
  EXPECT_EQ(solve(problem, work(100)).status, Status::Impossible);
  problem.sizes[0].count = 9;
  EXPECT_EQ(solve(problem, work(100)).status, Status::Covered);
}

TEST(Extent, OneThatIsNotStrictIsLeftOnlyAsFarAsTheMarginNeeds) {
  Problem problem = sheets({.points = {{3, 500}, {600, 990}}}, 100, 100);
  problem.margin = 8;
  problem.snap = Lattice{{0, 0}, 2, 2};
  problem.within = {{0, 0, 1000, 1000}, false};
  const Result result = solve(problem, work(10));
  expectTrueCover(problem, result);
  const Box bounds = hull(result.rectangles.at(0).box, result.rectangles.at(1).box);
  EXPECT_EQ(bounds.x0, -6);
  EXPECT_EQ(bounds.y1, 1000);
}

TEST(Extent, ATargetOnItsVeryEdgeIsNotCoveredByTheGroundBeyond) {
  Observer observer;
  const VerifyOptions options{.margin = 1, .within = Box{0, 0, 10, 10}};
  const auto isCoveredBy = [&](const Box& box) {
    const std::vector<Ring> rings{overlay::ringOf(box)};
    return verify({.points = {{0, 5}}}, rings, options, observer).value_or(Verification()).covered;
  };
  EXPECT_TRUE(isCoveredBy({0, 4, 1, 6}));
  EXPECT_FALSE(isCoveredBy({0, 4, 0.9, 6}));
  EXPECT_FALSE(isCoveredBy({-1, 4, 1, 6}));
  EXPECT_FALSE(isCoveredBy({5, 4, 6, 6}));
}

}  // namespace
}  // namespace rectcover::problems
