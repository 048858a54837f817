#include <gmock/gmock.h>

#include "rectcover/scale.h"
#include "tests/solver/part_judge.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover::problems {
namespace {

Problem withPortion(Problem problem, const Portion& portion) {
  problem.portion = portion;
  return problem;
}

TEST(InPart, ABudgetThatCoversAllGivesTheUsualAnswer) {
  const Problem problem = sheets(island(1), 7, 5);
  const Result usual = solve(problem, work(60));
  for (const double spare : {0, 10}) {
    const Result result = solve(
        withPortion(problem, {static_cast<double>(usual.rectangles.size()) + spare}), work(100));
    expectTrueCover(problem, result);
    EXPECT_LE(result.rectangles.size(), usual.rectangles.size());
    EXPECT_GT(result.lowerBound, 0);
    EXPECT_FALSE(result.upperBound);
  }
}

TEST(InPart, WhereTheAreaDecidesTheAnswerIsProved) {
  const Problem problem = sheets(boxTarget({0, 0, 12, 6}), 4, 3);
  const Result most = solve(withPortion(problem, {4.9}), work(100));
  EXPECT_EQ(most.reason, "4 rectangles cover 66.66% of the target; the budget cannot cover more");
  EXPECT_TRUE(most.optimal);
  const Result half = solve(withPortion(problem, {.coverage = 0.5}), work(100));
  EXPECT_EQ(half.reason, "3 rectangles cover 50% of the target; no fewer would do");
  EXPECT_EQ(solve(withPortion(problem, {.coverage = 0.99}), work(100)).status, Status::Covered);
}

TEST(InPart, ACoverageComesFirstIfTheBudgetAllowsIt) {
  const Problem problem = sheets(boxTarget({0, 0, 12, 6}), 4, 3);
  const Result within = solve(withPortion(problem, {5, 0.5}), work(100));
  EXPECT_EQ(within.rectangles.size(), 3U);
  EXPECT_TRUE(within.meetsCoverage);
  const Result beyond = solve(withPortion(problem, {2, 0.5}), work(100));
  EXPECT_NEAR(beyond.share.value_or(0), 1.0 / 3, 1e-7);
  EXPECT_FALSE(beyond.meetsCoverage);
}

TEST(InPart, AStockThatIsTooSmallServesABudgetAndRefutesACoverage) {
  Problem problem = sheets(boxTarget({0, 0, 12, 6}), 4, 3);
  problem.sizes[0].count = 2;
  EXPECT_NEAR(solve(withPortion(problem, {5}), work(100)).share.value_or(0), 1.0 / 3, 1e-7);
  const Result result = solve(withPortion(problem, {.coverage = 0.4}), work(100));
  EXPECT_EQ(result.status, Status::Impossible);
  EXPECT_EQ(result.partial.size(), 2U);
}

TEST(InPart, AFewRectanglesFindRoomInATargetThatIsTooLargeToCover) {
  const Result result =
      solve(withPortion(sheets(boxTarget({0, 0, 5000, 5000}), 1, 1), {25}), work(50));
  EXPECT_NEAR(result.share.value_or(0), 1e-6, 1e-9) << result.reason;
}

TEST(InPart, ALockThatTakesTheBudgetIsTheAnswerEvenAtSea) {
  Problem problem = withPortion(sheets(island(1), 4, 3), {1});
  problem.start = {{0, {9, 9, 13, 12}, false, true}};
  const Result result = solve(problem, work(100));
  EXPECT_EQ(result.reason, "1 rectangle covers 0% of the target; the budget cannot cover more");
}

TEST(InPart, ALineCountsByItsLength) {
  const Problem problem = sheets({.lines = {{{0, 0}, {40, 30}, {40, 80}}}}, 8, 6);
  const Result result = solve(withPortion(problem, {3}), work(60));
  EXPECT_NEAR(result.share.value_or(0), 0.3, 2e-3);
  EXPECT_GE(result.upperBound, 0.3);
  EXPECT_LT(result.upperBound, 0.36);
}

TEST(InPart, ItRepeatsUnderAWorkLimitAndAnswersWithoutAnyTime) {
  const Problem problem = withPortion(sheets(island(2), 3, 2), {30});
  EXPECT_EQ(boxesOf(solve(problem, work(40)).rectangles),
            boxesOf(solve(problem, work(40)).rectangles));
  expectPortionObeyed(problem, solve(problem, {.seconds = 0}));
  expectPortionObeyed(problem, solve(problem, {.seconds = 1e6, .threads = 4, .work = 60}));
  const Problem share = withPortion(problem, {.coverage = 0.8});
  expectPortionObeyed(share, solve(share, {.seconds = 0}));
  expectPortionObeyed(share, solve(share, {.seconds = 1e6, .threads = 4, .work = 60}));
}

TEST(InPart, NonsenseIsRefusedWithItsCure) {
  const auto expectRefusal = [](const Problem& problem, const char* words) {
    EXPECT_THAT([&] { solve(problem, work(1)); },
                testing::ThrowsMessage<InvalidProblem>(testing::HasSubstr(words)));
  };
  Problem problem = sheets(boxTarget({0, 0, 12, 6}), 4, 3, Goal::Cheapest);
  expectRefusal(withPortion(problem, {11}), "the cheapest rectangle costs 12");
  expectRefusal(withPortion(problem, {-1}), "0 or more");
  expectRefusal(withPortion(problem, {.coverage = 0}), "more than 0");
  problem.start = {{0, {0, 0, 4, 3}, false, true}, {0, {4, 0, 8, 3}, false, true}};
  expectRefusal(withPortion(problem, {20}), "locked rectangles cost 24");
  problem.weights = {{-1}, {problem.target}};
  expectRefusal(problem, "weight of feature 1");
  problem.weights = {};
  problem.target.points = {{20, 20}};
  expectRefusal(withPortion(problem, {30}), "Give each feature a weight");
}

TEST(InPart, ABookOnPagesHasItsGains) {
  Problem problem = sheets(boxTarget({0, 0, 62'717, 10}), 0.277, 0.19);
  problem.wantGains = true;
  Observer silent;
  EXPECT_THAT(coverOnPages(problem, {1}, work(20), silent).result.gains,
              testing::ElementsAre(testing::DoubleNear(1, 1e-9)));
}

Problem randomOptions(Random& random) {
  Problem problem = sheets({}, random.between(4, 8), random.between(3, 6));
  for (std::size_t left = 2 + random.below(5); left > 0; --left) {
    const Point centre{random.between(-8, 8), random.between(-8, 8)};
    const double radius = random.between(0.5, 5);
    villages::addFeature(problem, {{{overlay::star(random, centre, radius / 2, radius, 9)}}});
    problem.weights.values.push_back(random.between(0, 3));
  }
  if (random.chance(0.5)) problem.weights = {};
  if (random.chance(0.7)) {
    problem.weights.features = std::exchange(problem.wholeFeatures, {});
    if (problem.weights.values.empty()) problem.weights = {};
  }
  if (random.chance(0.4)) {
    problem.goal = Goal::Cheapest;
    problem.sizes[0].cost = 1;
    problem.sizes.push_back(
        {random.between(2, 9), 3, 1 + random.below(3), random.between(0.3, 1.2)});
  }
  problem.quarterTurns = random.chance(0.4);
  if (random.chance(0.3)) problem.angle = random.between(0, 90);
  if (random.chance(0.3)) problem.margin = random.between(0, 0.6);
  if (random.chance(0.3)) problem.overlap = random.between(0, 0.8);
  if (problem.overlap == 0 && random.chance(0.3))
    problem.laps = {0.2, 0.05, true, random.chance(0.5)};
  if (problem.angle == 0 && random.chance(0.2))
    problem.within = Extent{grown(boundsOf(problem.target), 4.5)};
  if (!problem.within && random.chance(0.3))
    problem.start = {
        {0, {0, 0, problem.sizes[0].width, problem.sizes[0].height}, false, random.chance(0.7)}};
  return problem;
}

/// A budget's share can be had for that price, and that share for no more. So each run is a test of
/// the other's bound.
TEST(InPart, UnderAnyOptionsNoBoundRulesOutWhatAnotherRunFinds) {
  for (std::uint64_t seed = 0; seed < trials(12); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Problem problem =
        withPortion(randomOptions(random), {1.0 + static_cast<double>(random.below(4))});
    const Result most = solve(problem, work(30, seed));
    expectPortionObeyed(problem, most);
    if (most.status != Status::Partial || most.share < 1e-3) continue;
    const Problem mirror =
        withPortion(problem, {.coverage = most.share.value_or(0) * random.between(0.9, 1.0)});
    const Result enough = solve(mirror, work(30, seed + 1));
    expectPortionObeyed(mirror, enough);
    const auto priceOf = [&](const Result& result) {
      return problem.goal == Goal::Cheapest ? result.cost
                                            : static_cast<double>(result.rectangles.size());
    };
    EXPECT_LE(enough.lowerBound.value_or(0), priceOf(most) + 1e-9);
    if (priceOf(enough) <= problem.portion.budget) {
      EXPECT_GE(most.upperBound.value_or(-1), enough.share.value_or(2) - 1e-6);
    }
  }
}

}  // namespace
}  // namespace rectcover::problems
