#include "rectcover/scale.h"

#include <gtest/gtest.h>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "rectcover/verify.h"

namespace rectcover {
namespace {

/// An area on the ground, and a map frame of 0.3 × 0.2 m.
Problem bookOf(double width, double height) {
  return {Target{{{ringOf({{0, 0, width, height}})}}}, {{0.3, 0.2}}};
}

/// Holds whatever is found to its promise: a cover on so many pages, at just that scale.
ScaledCover checkedBook(const Problem& problem, std::size_t pages, Rounding rounding,
                        double overlapOnPaper = 0, std::int64_t work = 300) {
  Observer observer;
  ScaledCover cover =
      coverOnPages(problem, {pages, rounding, overlapOnPaper}, {600, 1, 1, work}, observer);
  EXPECT_EQ(cover.result.status, Status::Covered) << cover.result.reason;
  EXPECT_LE(cover.result.rectangles.size(), pages);
  EXPECT_LE(cover.result.lowerBound, cover.scale);
  std::vector<Ring> rings;
  for (const auto& [size, box, turned, locked] : cover.result.rectangles) {
    EXPECT_NEAR(box.width(), (turned ? 0.2 : 0.3) * cover.scale, 1e-6);
    EXPECT_NEAR(box.height(), (turned ? 0.3 : 0.2) * cover.scale, 1e-6);
    rings.push_back(ringOf({box, cover.result.angle}));
  }
  const VerifyOptions options{problem.margin, problem.overlap + overlapOnPaper * cover.scale};
  EXPECT_TRUE(verify(problem.target, rings, options, observer).value_or(Verification()).covered);
  return cover;
}

TEST(Scale, RoundingNeverEnlargesTheMap) {
  EXPECT_EQ(roundScale(226'417.2, Rounding::TwoDigits), 230'000);
  EXPECT_EQ(roundScale(226'417.2, Rounding::Customary), 250'000);
  EXPECT_EQ(roundScale(226'417.2, Rounding::Whole), 226'418);
  EXPECT_EQ(roundScale(100'000.1, Rounding::TwoDigits), 110'000);
  EXPECT_EQ(roundScale(100'000.1, Rounding::Customary), 125'000);
  EXPECT_EQ(roundScale(99'001, Rounding::TwoDigits), 100'000);
  for (const auto rounding : {Rounding::TwoDigits, Rounding::Customary, Rounding::Whole}) {
    EXPECT_EQ(roundScale(25'000, rounding), 25'000);
    EXPECT_EQ(roundScale(0.01, rounding), 1);
  }
}

TEST(Scale, IsWrittenInGroupsOfThreeDigits) {
  EXPECT_EQ(scaleText(500), "1:500");
  EXPECT_EQ(scaleText(1'250'000), "1:1,250,000");
  EXPECT_EQ(scaleText(2500.5), "1:2,500.5");
}

TEST(Scale, FourPagesGiveTheNextRoundScaleAboveTheTightFit) {
  const Problem problem = bookOf(13'560, 9040);  // Two by two at 1:22,600.
  const ScaledCover cover = checkedBook(problem, 4, Rounding::TwoDigits);
  EXPECT_EQ(cover.scale, 23'000);
  EXPECT_TRUE(cover.result.optimal);
  EXPECT_EQ(checkedBook(problem, 4, Rounding::Customary).scale, 25'000);
}

TEST(Scale, AnExactFitAtARoundScaleIsNotRoundedAway) {
  EXPECT_EQ(checkedBook(bookOf(15'000, 10'000), 4, Rounding::Customary).scale, 25'000);
}

TEST(Scale, TheMarginKeepsItsSizeOnTheGround) {
  Problem problem = bookOf(2000, 1000);
  problem.margin = 520;
  EXPECT_EQ(checkedBook(problem, 1, Rounding::TwoDigits).scale, 11'000);
}

TEST(Scale, TurnedPagesAndRowsAreFoundToo) {
  Problem upright = bookOf(9040, 13'560);
  upright.quarterTurns = true;
  EXPECT_EQ(checkedBook(upright, 4, Rounding::TwoDigits).scale, 23'000);
  Problem inRows = bookOf(13'560, 9040);
  inRows.tidyRows = true;
  EXPECT_EQ(checkedBook(inRows, 4, Rounding::TwoDigits).scale, 23'000);
}

TEST(Scale, AStripThatLiesAskewIsTurnedOntoThePage) {
  Problem problem = bookOf(2950, 1950);
  problem.target = rotated(problem.target, 33);
  problem.searchAngle = true;
  const ScaledCover cover = checkedBook(problem, 1, Rounding::TwoDigits);
  EXPECT_EQ(cover.scale, 9900);
}

TEST(Scale, AnOverlapWiderThanTheTargetIsKept) {
  Problem problem = bookOf(30, 20);
  problem.overlap = 179;
  EXPECT_EQ(checkedBook(problem, 100, Rounding::Customary).scale, 1000);
}

TEST(Scale, NoTrialScaleLeavesNothingOfASheetAfterTheOverlap) {
  Problem problem{Target{.points = {{5e5, 5e6}}}, {{0.3, 0.2}}};
  problem.margin = 25;
  problem.overlap = 100;
  for (const bool inRows : {false, true}) {
    problem.tidyRows = inRows;
    EXPECT_EQ(checkedBook(problem, 4, Rounding::TwoDigits).scale, 510);
    EXPECT_EQ(checkedBook(problem, 4, Rounding::Customary).scale, 600);
  }
}

TEST(Scale, AnOverlapOnPaperGrowsWithTheScale) {
  // Two by two frames that each lose 2 cm fit exactly at 1:25,000, with a margin of 250.
  Problem problem = bookOf(14'000, 9000);
  for (const double margin : {0, 250}) {
    problem.margin = margin;
    EXPECT_EQ(checkedBook(problem, 4, Rounding::TwoDigits, 0.02).scale, 25'000);
  }
  problem.margin = 260;
  EXPECT_EQ(checkedBook(problem, 4, Rounding::TwoDigits, 0.02).scale, 26'000);
}

TEST(Scale, OnePageThatFillsTheExtentLosesNothingToAnOverlapOnPaper) {
  Problem problem = bookOf(7500, 5000);
  problem.within = Extent{{0, 0, 7500, 5000}};
  Observer observer;
  const ScaledCover cover =
      coverOnPages(problem, {1, Rounding::TwoDigits, 0.01}, {600, 1, 1, 300}, observer);
  EXPECT_EQ(cover.result.reason, "1 sheet at 1:25,000; no larger round scale fits");
}

TEST(Scale, MostPagesAreUsedEvenWithNoTimeToSearch) {
  Problem problem{Target(), {{0.3, 0.2}}};
  for (int row = 0; row < 40; ++row) {
    for (int column = 0; column <= row; ++column) {
      problem.target.polygons.push_back(
          {ringOf({boxAround({100.0 * column, 100.0 * row}, 90, 90)})});
    }
  }
  EXPECT_GE(checkedBook(problem, 100, Rounding::TwoDigits, 0, 1).result.rectangles.size(), 80U);
}

TEST(Scale, LinesAndPointsHaveAScaleToo) {
  Problem problem{Target{.lines = {{{0, 0}, {10'000, 0}}}}, {{0.3, 0.2}}};
  EXPECT_EQ(checkedBook(problem, 3, Rounding::TwoDigits).scale, 12'000);
  problem.target = {.points = {{0, 0}, {100, 50}, {5000, 5000}, {5100, 5020}}};
  EXPECT_EQ(checkedBook(problem, 2, Rounding::TwoDigits).scale, 340);
}

TEST(Scale, PointsThatEachGetAPageAreRefusedForHavingNoLargestScale) {
  Problem problem{Target{.points = {{0, 0}, {500, 500}}}, {{0.3, 0.2}}};
  Observer observer;
  EXPECT_THROW(coverOnPages(problem, {2}, {}, observer), InvalidProblem);
  problem.margin = 100;
  EXPECT_EQ(checkedBook(problem, 2, Rounding::TwoDigits).scale, 1000);
}

}  // namespace
}  // namespace rectcover
