#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "tests/solver/problems.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover {
namespace {

using problems::expectTrueCover;
using problems::work;
using testing::ElementsAre;
using testing::HasSubstr;
using villages::keepingWhole;

std::vector<Box> boxesIn(const Result& result) {
  std::vector<Box> boxes;
  boxes.reserve(result.rectangles.size());
  for (const Placement& placement : result.rectangles) boxes.push_back(placement.box);
  return boxes;
}

TEST(KeepWhole, TakesAnotherRectangleRatherThanCutAFeature) {
  Problem problem = keepingWhole({{0, 0, 2, 2}, {8, 0, 12, 2}, {18, 0, 20, 2}}, 10, 10);
  const Result result = solve(problem, work(200));
  expectTrueCover(problem, result);
  EXPECT_EQ(result.reason, "3 rectangles; no cover has fewer");
  EXPECT_FALSE(result.gridCount);
  problem.wholeFeatures.clear();
  EXPECT_EQ(solve(problem, work(200)).rectangles.size(), 2U);
}

TEST(KeepWhole, CentresARectangleOnItsFeaturesAsFarAsTheExtentAllows) {
  Problem problem = keepingWhole({{1, 20, 2, 21}, {4, 23, 5, 24}}, 10, 10);
  EXPECT_THAT(boxesIn(solve(problem, work(50))), ElementsAre(Box{-2, 17, 8, 27}));
  for (const bool strict : {false, true}) {
    problem.within = Extent{{0, 0, 50, 50}, strict};
    EXPECT_THAT(boxesIn(solve(problem, work(50))), ElementsAre(Box{0, 17, 10, 27}));
  }
  problem.margin = 2;
  EXPECT_THAT(boxesIn(solve(problem, work(50))), ElementsAre(Box{0, 17, 10, 27}));
  problem.within->strict = false;
  EXPECT_THAT(boxesIn(solve(problem, work(50))), ElementsAre(Box{-1, 17, 9, 27}));
}

TEST(KeepWhole, LeavesAStartThatNothingBeatsAndReplacesOneThatCuts) {
  Problem problem = keepingWhole({{0, 0, 2, 2}, {20, 0, 24, 2}}, 10, 10);
  problem.start = {{0, {15, -1, 25, 9}}, {0, {0, 0, 10, 10}}};
  const Result kept = solve(problem, work(50));
  EXPECT_THAT(boxesIn(kept), ElementsAre(problem.start[0].box, problem.start[1].box));
  EXPECT_TRUE(kept.optimal);
  problem.start = {{0, {12, 0, 22, 10}}, {0, {22, 0, 32, 10}}, {0, {0, 0, 10, 10}, false, true}};
  problem.goal = Goal::AnyCover;
  EXPECT_THAT(boxesIn(solve(problem, work(50))),
              ElementsAre(Box{0, 0, 10, 10}, Box{17, -4, 27, 6}));
}

TEST(KeepWhole, NamesAFeatureThatIsTooLargeAndSharesItsRectangles) {
  // The road takes three rectangles, which hold the houses too if they move up and down for them.
  Problem problem = keepingWhole(
      {{1, 7, 3, 9}, {0, 0, 28, 1}, {13, -8, 15, -6}, {24, 7, 26, 9}, {90, 0, 91, 1}}, 10, 10);
  problem.margin = 0.25;
  const Result result = solve(problem, work(500));
  expectTrueCover(problem, result);
  ASSERT_EQ(result.tooLarge.size(), 1U);
  EXPECT_EQ(result.tooLarge[0].feature, 1U);
  EXPECT_EQ(result.tooLarge[0].width, 28.5);
  EXPECT_EQ(result.tooLarge[0].height, 1.5);
  EXPECT_EQ(result.reason, "4 rectangles; no cover has fewer");

  for (const unsigned count : {2, 3}) {
    problem.sizes[0].count = count;
    const Result none = solve(problem, work(500));
    EXPECT_EQ(none.status, Status::Impossible) << none.reason;
    EXPECT_EQ(none.tooLarge.size(), 1U);
  }
}

TEST(KeepWhole, KeepsAFeatureWholeThatLeavesNoRoomForTheOverlap) {
  Problem problem = keepingWhole({{0, 0, 9, 2}}, 10, 10);
  problem.overlap = 2;
  const Result result = solve(problem, work(200));
  expectTrueCover(problem, result);
  EXPECT_TRUE(result.tooLarge.empty());
  EXPECT_EQ(result.reason, "2 rectangles; no cover has fewer");
}

TEST(KeepWhole, MixesLargeAndSmallFeaturesWithAnyOptions) {
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem = keepingWhole({}, 12, 8);
    villages::addFeature(problem, problems::island(seed));
    villages::addFeature(problem, {.lines = {{{-20, random.between(-20, 20)}, {20, 15}}}});
    for (int house = 0; house < 15; ++house) {
      const Point centre{random.between(-16, 16), random.between(-16, 16)};
      villages::addFeature(problem, villages::featureOf(boxAround(centre, random.between(0, 8),
                                                                  random.between(0, 4))));
    }
    problem.goal = std::array{Goal::AnyCover, Goal::Fewest, Goal::Cheapest}[seed % 3];
    if (random.chance(0.4)) problem.sizes.push_back({6, 6, 4, 20});
    if (random.chance(0.4)) problem.margin = random.between(0, 1);
    if (random.chance(0.4)) problem.overlap = random.between(0, 3);
    if (random.chance(0.3)) problem.snap = Lattice{{0.3, 0.1}, 0.5, 0.5};
    if (random.chance(0.3)) problem.within = Extent{{-20.2, -20.4, 20.3, 20.1}, random.chance(0.7)};
    if (!problem.snap && !problem.within && random.chance(0.5)) problem.angle = 25;
    if (random.chance(0.3)) problem.start = {{0, {0.3, 0.1, 12.3, 8.1}, false, true}};
    problem.quarterTurns = random.chance(0.5);
    const Result result = solve(problem, work(60, seed));
    ASSERT_EQ(result.status, Status::Covered) << result.reason;
    EXPECT_THAT(result.reason, testing::Not(HasSubstr("internal error")));
    EXPECT_GE(result.tooLarge.size(), 2U);
    if (!problem.within) expectTrueCover(problem, result);
  }
}

TEST(KeepWhole, GivesTheBestAttemptAndTheBareFeaturesWhenTheStockIsTooSmall) {
  Problem problem = keepingWhole({{0, 0, 1, 1}, {3, 3, 4, 4}, {50, 0, 52, 2}}, 10, 10);
  problem.sizes[0].count = 1;
  const Result result = solve(problem, work(50));
  EXPECT_EQ(result.status, Status::Impossible);
  ASSERT_EQ(result.partial.size(), 1U);
  EXPECT_EQ(result.partial[0].box, (Box{-3, -3, 7, 7}));
  EXPECT_THAT(result.witnesses, ElementsAre(Point{51, 1}));
}

TEST(KeepWhole, ProvesTheOptimumForThousandsOfBuildingsAndRepeatsIt) {
  const Problem problem = keepingWhole(villages::buildings(4000, 7), 1000, 700);
  const Result result = solve(problem, work(3000));
  EXPECT_TRUE(result.optimal) << result.reason;
  EXPECT_EQ(boxesIn(solve(problem, work(3000))), boxesIn(result));
  const Result shared = solve(problem, {.seconds = 1e6, .threads = 3, .work = 30'000});
  EXPECT_EQ(shared.reason, result.reason);
}

TEST(KeepWhole, CoversWithoutAnyTimeAndStopsOnCancel) {
  const Problem problem = keepingWhole(villages::buildings(5000, 3, 5000), 554, 380);
  const Result result = solve(problem, {.seconds = 0});
  EXPECT_EQ(result.status, Status::Covered);
  EXPECT_GT(result.lowerBound.value_or(0), 0);
  struct Canceller : Observer {
    bool cancelled() override { return searching; }
    void message(const std::string& /*line*/) override { searching = true; }
    bool searching = false;
  } canceller;
  EXPECT_TRUE(solve(keepingWhole(villages::buildings(30'000, 1, 5000), 554, 380), {.seconds = 1e6},
                    canceller)
                  .cancelled);
}

TEST(KeepWhole, MayBeCancelledBeforeItHasBegun) {
  struct Canceller : Observer {
    bool cancelled() override { return true; }
  } canceller;
  Problem problem = keepingWhole(villages::buildings(20'000, 1), 60, 60);
  problem.sizes[0].count = 15'000;
  problem.overlap = 5;
  for (const Goal goal : {Goal::AnyCover, Goal::Fewest, Goal::SmallestFactor}) {
    problem.goal = goal;
    EXPECT_TRUE(solve(problem, {.seconds = 1e6}, canceller).cancelled);
  }
}

TEST(KeepWhole, PicksTheLargeOnesAmongHundredsOfSizes) {
  Problem problem = keepingWhole(villages::buildings(500, 2), 1400, 1400);
  const std::size_t fewest = solve(problem, work(500)).rectangles.size();
  problem.sizes.clear();
  for (int row = 0; row < 300; ++row) problem.sizes.push_back({200.0 + row, 300});
  for (std::size_t row = 0; row < fewest; ++row)
    problem.sizes.push_back({1400 + static_cast<double>(row), 1400});
  const Result result = solve(problem, work(200));
  EXPECT_EQ(result.status, Status::Covered);
  EXPECT_LE(result.rectangles.size(), fewest);
}

TEST(KeepWhole, CutsALineWhoseLegsAreWholeTilesIntoPiecesThatTheTilesHold) {
  Problem problem = keepingWhole({}, 153.6, 153.6);
  villages::addFeature(
      problem, {.lines = {{{500869.4, 5000566.9}, {500869.4, 5000413.3}, {500562.2, 5000413.3}}}});
  const Result result = solve(problem, work(100));
  expectTrueCover(problem, result);
  EXPECT_EQ(result.rectangles.size(), 2U);
}

TEST(KeepWhole, WidensTheMarginOfEachFeatureAndNotOnlyThatOfTheUnion) {
  // Together, the two rectangles could reach 2 beyond the long feature.
  Problem problem = keepingWhole({{0, 0, 8, 1}, {9, 0, 10, 1}, {0, 30, 25, 31}}, 10, 10);
  problem.goal = Goal::WidestMargin;
  problem.sizes[0].count = 6;
  const Result result = solve(problem, work(2000));
  expectTrueCover(problem, result);
  EXPECT_NEAR(result.clearance.value_or(0), 1, 1e-5);
  EXPECT_TRUE(result.optimal) << result.reason;
  EXPECT_EQ(result.tooLarge.size(), 1U);
}

TEST(KeepWhole, FindsTheAngleAtWhichEveryFeatureFits) {
  Problem problem = keepingWhole({}, 10, 3);
  for (const double y : {0, 1, 10})
    villages::addFeature(problem, rotated(villages::featureOf({0, y, 9.9, y + 0.9}), 37));
  EXPECT_EQ(solve(problem, work(300)).tooLarge.size(), 3U);
  problem.searchAngle = true;
  const Result result = solve(problem, work(300));
  expectTrueCover(problem, result);
  EXPECT_TRUE(result.tooLarge.empty());
  EXPECT_EQ(result.rectangles.size(), 2U);
}

}  // namespace
}  // namespace rectcover
