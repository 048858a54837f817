#include "rectcover/footprints.h"
#include "solver/verify/cover/footprint_check.h"
#include "tests/solver/select/choices.h"

namespace rectcover::choices {
namespace {

using problems::boxTarget;
using problems::work;
using Chosen = std::vector<std::size_t>;

/// Tiles of side 1, each moved in by up to `rounding`, turned, and moved far from the origin.
Problem slantedTiles(int across, double rounding, std::uint64_t seed) {
  Random random(seed);
  const auto placedFar = [](const Box& box) {
    return shifted(rotated(boxTarget(box), 17), 5e5, 4e6);
  };
  Problem problem = choiceAmong(placedFar({0, 0, 1.0 * across, 1.0 * across}), {});
  for (double x = 0; x < across; ++x) {
    for (double y = 0; y < across; ++y) {
      const Box box = grown({x, y, x + 1, y + 1}, -rounding * random.between(0.5, 1));
      problem.footprints.push_back({placedFar(box).polygons});
    }
  }
  return problem;
}

TEST(Select, AgreesWithBruteForce) {
  int partial = 0;
  const std::uint64_t trials = problems::trials(60);
  for (std::uint64_t seed = 0; seed < trials; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = anyChoice(seed, seed % 4, 3 + seed % 10);
    const BruteForce oracle(problem);
    const double reach = oracle.shareOf(oracle.all());
    const Result result = solve(problem, work(1000, seed));
    ASSERT_EQ(result.status, reach == 1 ? Status::Covered : Status::Partial) << result.reason;
    partial += reach < 1 ? 1 : 0;
    const BruteForce::Subset chosen = BruteForce::subsetOf(result);
    EXPECT_EQ(oracle.shareOf(chosen), reach);
    EXPECT_NEAR(oracle.priceOf(chosen), oracle.lowestPriceFor(reach), 1e-6);
    EXPECT_TRUE(result.optimal);
    EXPECT_NEAR(result.lowerBound.value_or(-1), oracle.priceOf(chosen), 1e-6);
    for (const std::size_t index : chosenIn(result))
      EXPECT_TRUE(problem.footprints[index].locked || oracle.shareOf(chosen ^ 1U << index) < reach);
  }
  EXPECT_GT(partial, 0);
  EXPECT_LT(partial, trials);
}

TEST(Select, TilesThatMeetWithinTheToleranceNeedNoOther) {
  Problem problem = slantedTiles(12, 3e-9, 1);
  problem.footprints.push_back({problem.target.polygons, 1000});
  const Result result = solve(problem, work(1000));
  EXPECT_EQ(result.status, Status::Covered);
  EXPECT_EQ(result.cost, 144);
  EXPECT_TRUE(result.optimal);
}

TEST(Select, WiderSliversAreOutOfReachOrNeedAnother) {
  Problem problem = slantedTiles(12, 1e-6, 1);
  const Result alone = solve(problem, work(1000));
  EXPECT_EQ(alone.status, Status::Partial);
  EXPECT_EQ(alone.cost, 144);
  EXPECT_TRUE(alone.optimal);
  problem.footprints.push_back({problem.target.polygons, 1000});
  EXPECT_EQ(chosenIn(solve(problem, work(1000))), Chosen{144});
}

TEST(Select, SliversAboutAsWideAsTheToleranceAlwaysGetACheckedAnswer) {
  for (std::uint64_t seed = 0; seed < problems::trials(20); ++seed) {
    const double rounding = 4e-10 * static_cast<double>(1 + seed % 20);
    Problem problem = slantedTiles(4, rounding, seed);
    for (const Footprint& twin : slantedTiles(4, rounding, seed + 1).footprints)
      problem.footprints.push_back(twin);
    const Result result = solve(problem, work(1000));
    EXPECT_NE(result.status, Status::Undecided) << seed;
    EXPECT_TRUE(result.optimal) << seed;
  }
}

TEST(Select, TakesNothingIfNothingReaches) {
  const Result result = solve(choiceAmong(boxTarget({0, 0, 1, 1}), {tile({2, 2, 3, 3})}), work(10));
  EXPECT_EQ(result.status, Status::Partial);
  EXPECT_TRUE(result.rectangles.empty());
  EXPECT_TRUE(result.optimal);
}

TEST(Select, FindsIslandsOfFootprintsInsideTheTarget) {
  Footprint inTwoParts = tile({0, 0, 5, 5}, 5);
  inTwoParts.polygons.push_back(tile({50, 50, 50.001, 50.001}).polygons.front());
  const Problem problem = choiceAmong(boxTarget({0, 0, 100, 100}),
                                      {tile({0, 0, 5, 5}), inTwoParts, tile({20, 20, 21, 21}, 2)});
  EXPECT_EQ(chosenIn(solve(problem, work(100))), (Chosen{1, 2}));
}

TEST(Select, LinesAndPointsOnAnEdgeAreHeld) {
  const Target target{.lines = {{{0, 0}, {2, 0}}, {{1, 1}, {1, 1}}}, .points = {{2, 1}}};
  const Result result =
      solve(choiceAmong(target, {tile({0, 0, 1, 1}), tile({1, 0, 2, 1}), tile({-1, -1, 3, 3}, 3)}),
            work(100));
  EXPECT_EQ(result.status, Status::Covered);
  EXPECT_EQ(chosenIn(result), (Chosen{0, 1}));
}

TEST(Select, ALonePointAtTheOriginHasNextToNoTolerance) {
  Problem problem =
      choiceAmong({.points = {{0, 0}}}, {tile({-9, -9, 9, 9}, 2), tile({-1, -1, 1, 1})});
  for (const double coverage : {1.0, 0.5}) {
    problem.portion.coverage = coverage;
    const Result result = solve(problem, work(100));
    EXPECT_EQ(result.status, Status::Covered);
    EXPECT_EQ(chosenIn(result), Chosen{1});
  }
}

TEST(Select, AnswersWithNoTimeAtAll) {
  const Problem problem = anyChoice(1, 3, 300);
  EXPECT_EQ(solve(problem, {.seconds = 0}).status, Status::Covered);
}

/// Too many to be proved, over a square 10 across.
Problem manyScenes() {
  Random random(1);
  Problem problem = choiceAmong(boxTarget({0, 0, 10, 10}), {});
  while (problem.footprints.size() < 3000) {
    const double side = random.between(0.5, 1.2);
    const Target scene = rotated(boxTarget(boxAround({}, side, side)), random.between(0, 30));
    problem.footprints.push_back(
        {shifted(scene, random.between(-0.3, 10.3), random.between(-0.3, 10.3)).polygons,
         side * side * random.between(0.7, 1.4)});
  }
  return problem;
}

TEST(Select, ImprovesAndBoundsALargeChoiceAndRepeatsIt) {
  const Problem problem = manyScenes();
  const Result first = solve(problem, {.seconds = 0});
  const Result result = solve(problem, work(200));
  ASSERT_EQ(result.status, first.status);
  EXPECT_LT(result.cost, 0.85 * first.cost);
  EXPECT_GT(result.lowerBound.value_or(0), 0.75 * result.cost);
  EXPECT_FALSE(result.optimal);
  EXPECT_EQ(chosenIn(solve(problem, work(200))), chosenIn(result));
  const Result shared = solve(problem, {.seconds = 1e6, .threads = 3, .work = 100});
  EXPECT_EQ(shared.status, first.status);
  EXPECT_LT(shared.cost, first.cost);
}

TEST(Select, CancelEndsARunWithoutLimits) {
  struct Impatient : Observer {
    bool cancelled() override { return ++asked > 2; }
    int asked = 0;
  };
  Problem problem = manyScenes();
  for (const double coverage : {1.0, 0.9}) {
    Impatient observer;
    problem.portion.coverage = coverage;
    EXPECT_TRUE(solve(problem, {.seconds = 1e6}, observer).cancelled);
  }
}

TEST(FootprintCheck, TellsCoveredFromPartialFromWrong) {
  Problem problem =
      choiceAmong(boxTarget({0, 0, 2, 1}),
                  {tile({0, 0, 1, 1}), tile({1 + 3e-9, 0, 2, 1}), tile({1 + 5e-9, 0, 2, 1})});
  const auto statusOf = [&](const std::vector<Placement>& chosen) {
    return cover_check::statusOfChoice(problem, chosen, Budget());
  };
  EXPECT_EQ(statusOf({{0}, {1}}), Status::Covered);
  EXPECT_EQ(statusOf({{0}}), std::nullopt);
  EXPECT_EQ(statusOf({{0}, {2}}), std::nullopt);
  problem.footprints[1] = problem.footprints[2];
  EXPECT_EQ(statusOf({{0}, {2}}), Status::Partial);
  EXPECT_FALSE(cover_check::isChoiceOfFootprints(problem, std::vector<Placement>{{0}, {0}}));
  problem.footprints[1].locked = true;
  EXPECT_FALSE(cover_check::isChoiceOfFootprints(problem, std::vector<Placement>{{0}, {2}}));
}

TEST(FootprintCheck, ShowsTheGapsOnTheMap) {
  const Problem problem = choiceAmong(boxTarget({100, 100, 102, 101}), {tile({99, 99, 101, 102})});
  Observer silent;
  const Target gaps{gapsLeftBy(problem, std::vector<Placement>{{0}}, silent).value()};
  EXPECT_NEAR(areaOf(gaps), 1, 1e-8);
  EXPECT_NEAR(boundsOf(gaps).x0, 101, 1e-8);
  EXPECT_NEAR(areaOf(Target{gapsLeftBy(problem, {}, silent).value()}), 2, 1e-8);
}

}  // namespace
}  // namespace rectcover::choices
