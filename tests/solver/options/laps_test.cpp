#include <gmock/gmock.h>

#include "rectcover/adjust.h"
#include "rectcover/verify.h"
#include "tests/solver/judge.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover::problems {
namespace {

constexpr Laps kSeams{.seamsOnly = true};

Problem lapped(Target target, double width, double height, Laps laps, double overlap = 0) {
  Problem problem = sheets(std::move(target), width, height);
  problem.overlap = overlap;
  problem.laps = laps;
  return problem;
}

void expectFewest(const Problem& problem, std::size_t count) {
  const Result result = solve(problem, work(1000));
  expectObeyed(problem, result);
  EXPECT_EQ(result.rectangles.size(), count);
  EXPECT_TRUE(result.optimal) << result.reason;
}

Verification verified(const Problem& problem, const std::vector<Box>& boxes) {
  std::vector<Ring> rings;
  rings.reserve(boxes.size());
  for (const Box& box : boxes) rings.push_back(ringOf({box, problem.angle}));
  Observer silent;
  return verify(problem.target, rings, demandsOf(problem),
                {.angle = problem.angle, .wantGaps = true}, silent)
      .value_or(Verification());
}

/// A star or a house with a gable, with a hole; or boxes with upright sides.
Target roof(Random& random) {
  const Ring hole = overlay::star(random, {}, 0.3, 1.4, 3 + random.below(3));
  switch (random.below(3)) {
    case 0:
      return {{{overlay::star(random, {}, 3, 5, 6 + random.below(5)), {hole}}}};
    case 1:
      return {{{{{-4, -3}, {4, -3}, {4, 2}, {random.between(-3, 3), 5}, {-4, 2}}, {hole}}}};
    default:
      Target boxes;
      for (int i = 0; i < 3; ++i) {
        const Point centre{random.between(-3, 3), random.between(-3, 3)};
        append(boxTarget(boxAround(centre, random.between(0.2, 6), random.between(0.2, 6))), boxes);
      }
      return boxes;
  }
}

Problem randomRoof(Random& random) {
  Laps laps{random.between(0, 2), random.chance(0.2) ? 0 : random.between(0, 1.5), false, true};
  Problem problem = lapped(roof(random), random.between(4, 7), random.between(3, 6), laps);
  if (random.chance(0.3)) {
    problem.laps = {random.between(0, 0.4), random.between(0, 0.3), true, true};
    problem.sizes.push_back({2.5, 3, 2});
  }
  problem.quarterTurns = random.chance(0.3);
  if (random.chance(0.2)) problem.margin = random.between(0, 0.6);
  if (random.chance(0.3)) problem.angle = random.between(-90, 90);
  if (random.chance(0.5)) problem.target = shifted(std::move(problem.target), 612'340, 5'432'100);
  problem.target = rotated(std::move(problem.target), problem.angle);
  return problem;
}

TEST(Laps, ARoofNeedsNoLapOverItsEaves) {
  expectFewest(lapped(boxTarget({0, 0, 12, 6}), 0.9, 6, kSeams, 0.1), 15);
  expectFewest(lapped(boxTarget({0, 0, 12, 6}), 0.9, 6, {}, 0.1), 30);
}

TEST(Laps, AnExactFitRoundAnInnerCornerHoldsAtAnyAngle) {
  // Each sheet adds 0.8: the lower row takes eleven, and the upper one six.
  const Ring wings{{0, 0}, {8.8, 0}, {8.8, 3}, {4.8, 3}, {4.8, 5.9}, {0, 5.9}};
  for (const double angle : {0.0, 90.0, 31.0, -67.0}) {
    SCOPED_TRACE(angle);
    Problem problem =
        lapped(rotated(shifted(Target{{{wings}}}, 612'340, 5'432'100), angle), 0.9, 3, kSeams, 0.1);
    problem.angle = angle;
    expectFewest(problem, 17);
  }
}

TEST(Laps, EachAxisHasItsOwnAsALengthOrAShare) {
  const Target field = boxTarget({0, 0, 450, 200});
  expectFewest(lapped(field, 150, 100, {0.7, 0.8, true}), 100);
  expectFewest(lapped(field, 150, 100, {.x = 105}, 80), 100);
  expectFewest(lapped(field, 150, 100, {105, 80, false, true}), 48);
}

TEST(Laps, ATargetThatIsNarrowerThanTheLapTakesOneRow) {
  expectFewest(lapped(boxTarget({0, 0, 450, 60}), 150, 100, {105, 80, false, true}), 8);
}

TEST(Laps, TheAxesAreTheLayoutsAndDoNotTurnWithARectangle) {
  Problem problem = lapped(boxTarget({0, 0, 6, 10}), 10, 4, {2, 0});
  problem.quarterTurns = true;
  // Upright, 8 x 4 is left of each; turned, 2 x 10.
  expectFewest(problem, 3);
  problem.laps.x = 5;
  expectFewest(problem, 6);
}

TEST(Laps, SeamsOnlyMeetsItsDefinitionAndNeverTakesMore) {
  std::size_t saved = 0;
  for (std::uint64_t trial = 0; trial < trials(60); ++trial) {
    SCOPED_TRACE(trial);
    Random random(trial);
    Problem problem = randomRoof(random);
    const Result seams = solve(problem, work(150, trial));
    expectObeyed(problem, seams);
    problem.laps.seamsOnly = false;
    const Result everywhere = solve(problem, work(150, trial));
    expectObeyed(problem, everywhere);
    EXPECT_LE(seams.lowerBound.value_or(0), static_cast<double>(everywhere.rectangles.size()));
    if (!everywhere.optimal) continue;
    EXPECT_LE(seams.rectangles.size(), everywhere.rectangles.size());
    saved += seams.rectangles.size() < everywhere.rectangles.size() ? 1 : 0;
  }
  EXPECT_GT(saved, trials(60) / 10);
}

TEST(Laps, TheCheckAgreesWithTheDefinitionOnShakenCovers) {
  std::array<std::size_t, 2> verdicts{};
  for (std::uint64_t trial = 0; trial < trials(150); ++trial) {
    SCOPED_TRACE(trial);
    Random random(trial);
    Problem problem = randomRoof(random);
    problem.margin = 0;
    problem.laps.seamsOnly = trial % 4 != 0;
    const Result result = solve(problem, work(5, trial));
    std::vector<Box> boxes = boxesOf(result.rectangles);
    Box& moved = boxes.at(random.below(boxes.size()));
    moved = shifted(moved, random.between(-0.4, 0.4), random.between(-0.4, 0.4));
    const Verification verdict = verified(problem, boxes);
    const LapOracle oracle(rotated(problem.target, -problem.angle), demandsOf(problem), boxes);
    ++verdicts.at(verdict.covered ? 1 : 0);
    if (verdict.covered) {
      EXPECT_FALSE(oracle.shortPoint());
      EXPECT_GE(static_cast<double>(boxes.size()), result.lowerBound.value_or(0));
      continue;
    }
    ASSERT_FALSE(verdict.gaps.empty());
    const Point gap = overlay::Shape(verdict.gaps.front()).pointInside();
    EXPECT_FALSE(oracle.serves(rotated(gap, -problem.angle), 1e-9));
  }
  EXPECT_GT(std::ranges::min(verdicts), trials(150) / 10);
}

TEST(Laps, WholeFeaturesNeedALapOnlyTowardsTheirNeighbours) {
  Problem problem = lapped({}, 10, 10, kSeams, 2);
  villages::addFeature(problem, boxTarget({0, 0, 10, 10}));
  villages::addFeature(problem, boxTarget({20, 0, 29, 10}));
  villages::addFeature(problem, boxTarget({29, 0, 38, 10}));
  expectFewest(problem, 3);
  villages::addFeature(problem, boxTarget({50, 0, 76, 10}));
  const Result result = solve(problem, work(300));
  expectObeyed(problem, result);
  EXPECT_EQ(result.rectangles.size(), 6);
}

TEST(Laps, AProofAtOneFactorIsNoBoundIfTheLapAtTheSeamsGrowsWithIt) {
  Problem problem = lapped(boxTarget({0, 0, 19, 10}), 1, 1, {0.1, 0, true, true});
  problem.sizes[0].count = 2;
  problem.goal = Goal::SmallestFactor;
  const Result result = solve(problem, work(200));
  expectObeyed(problem, result);
  EXPECT_NEAR(result.factor, 10, 0.01);
  EXPECT_FALSE(result.optimal);
}

TEST(Laps, TooFewSheetsForTheLapsAreImpossible) {
  Problem problem = lapped(boxTarget({0, 0, 12, 6}), 0.9, 6, kSeams, 0.1);
  problem.sizes[0].count = 14;
  EXPECT_EQ(solve(problem, work(300)).status, Status::Impossible);
}

TEST(Laps, AProofHoldsAnOverlapForEachAxis) {
  Problem problem = lapped(boxTarget({0, 0, 6, 4}), 4, 3, {1.1, 0.5});
  problem.sizes[0].count = 4;
  problem.wantProof = true;
  const Result result = solve(problem, work(300));
  Observer silent;
  EXPECT_TRUE(checkProof(problem, result.proof, silent).valid) << result.reason;
  problem.laps.x = 1;
  EXPECT_FALSE(checkProof(problem, result.proof, silent).valid);
  problem.wantProof = false;
  problem.laps.seamsOnly = true;
  EXPECT_THROW(checkProof(problem, result.proof, silent), InvalidProblem);
}

TEST(Laps, WhatLeavesNothingOfASizeIsRefused) {
  for (const Laps& laps : {Laps{.x = 4}, Laps{.y = 1, .areShares = true}, Laps{.y = -1}})
    EXPECT_THROW(solve(lapped(island(1), 4, 9, laps), work(5)), InvalidProblem);
}

TEST(Laps, AdjustRestoresTheSeamsOrProvesThatItCannot) {
  AdjustProblem problem{.target = boxTarget({0, 0, 17, 6}),
                        .boxes = {{0.2, 0.1, 9.2, 6.1}, {8.3, 0, 17.3, 6}},
                        .laps = {1, 2, false, true}};
  Observer silent;
  const Adjustment fitted = adjust(problem, work(500), silent).value_or(Adjustment());
  ASSERT_EQ(fitted.status, Status::Covered);
  EXPECT_NEAR(fitted.boxes[0].x1, 9, 1e-6);
  EXPECT_NEAR(fitted.boxes[1].x0, 8, 1e-6);
  problem.laps.x = 1.1;
  EXPECT_EQ(adjust(problem, work(500), silent).value_or(Adjustment()).status, Status::Impossible);
}

TEST(Laps, AdjustKeepsFeaturesWhole) {
  const std::vector<Target> houses{boxTarget({0, 0, 2, 2}), boxTarget({7, 0, 9.5, 2}),
                                   boxTarget({15, 0, 17, 2})};
  AdjustProblem problem{.target = allOf(houses), .boxes = {{-1, -1, 9, 3}, {8, -1, 18, 3}}};
  Observer silent;
  EXPECT_EQ(adjust(problem, work(500), silent).value_or(Adjustment()).moved, 0);
  problem.wholeFeatures = houses;
  const Adjustment whole = adjust(problem, work(500), silent).value_or(Adjustment());
  ASSERT_EQ(whole.status, Status::Covered);
  EXPECT_NEAR(whole.boxes[0].x1, 9.5, 1e-6);
  EXPECT_NEAR(whole.moved, 0.5, 1e-6);

  problem.wholeFeatures = {boxTarget({0, 0, 6, 2}), boxTarget({6, 0, 12, 2}),
                           boxTarget({12, 0, 18, 2})};
  problem.target = allOf(problem.wholeFeatures);
  const Adjustment cut = adjust(problem, work(500), silent).value_or(Adjustment());
  EXPECT_EQ(cut.status, Status::Undecided);
  EXPECT_TRUE(cut.overAsked);
}

}  // namespace
}  // namespace rectcover::problems
