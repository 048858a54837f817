#include "tests/solver/strip/support.h"

namespace rectcover::routes {
namespace {

ScaledStrip onPages(StripProblem problem, std::size_t pages, Rounding rounding) {
  problem.width = 0.4;
  problem.height = 0.3;
  Observer silent;
  return stripOnPages(problem, pages, rounding, {.seconds = 1e6}, silent);
}

TEST(StripOnPages, AStraightRouteGetsTheScaleAtWhichItFitsExactly) {
  const StripProblem problem{.stages = {{{0, 0}, {61'725, 0}}}};
  const ScaledStrip whole = onPages(problem, 10, Rounding::Whole);
  EXPECT_EQ(whole.scale, 12'345);
  EXPECT_EQ(whole.result.pages.size(), 10U);
  EXPECT_EQ(whole.result.reason, "10 sheets at 1:12,345; no larger round scale fits");
  EXPECT_EQ(onPages(problem, 10, Rounding::TwoDigits).scale, 13'000);
  EXPECT_EQ(onPages(problem, 10, Rounding::Customary).scale, 12'500);
}

TEST(StripOnPages, TheNextLargerScaleTakesTooManyPages) {
  Random random(1);
  for (std::size_t pages = 1; pages < 20; pages += 3) {
    StripProblem problem = along({winding(random, 300, 200, 0.03)});
    const ScaledStrip found = onPages(problem, pages, Rounding::TwoDigits);
    ASSERT_EQ(found.result.status, Status::Covered);
    EXPECT_LE(found.result.pages.size(), pages);
    EXPECT_NEAR(found.result.pages[0].sheet.box.width(), 0.4 * found.scale, 1e-6);
    EXPECT_LT(found.result.lowerBound.value_or(kInfinity), found.scale);
    const double larger = roundScaleBelow(found.scale, Rounding::TwoDigits);
    problem.width = 0.4 * larger;
    problem.height = 0.3 * larger;
    EXPECT_GT(solved(problem).pages.size(), pages);
  }
}

TEST(StripOnPages, AnOverlapOnPaperGrowsWithTheScale) {
  const ScaledStrip found =
      onPages({.stages = {{{0, 0}, {41'000, 0}}}, .overlapShare = 0.25}, 10, Rounding::Whole);
  EXPECT_EQ(found.scale, 10'000);
  EXPECT_NEAR(found.result.pages[0].to - found.result.pages[1].from, 1000, 1e-6);
}

TEST(StripOnPages, APointNeedsAMargin) {
  EXPECT_THROW(onPages({.stages = {{{1, 1}}}}, 3, Rounding::Whole), InvalidProblem);
  EXPECT_EQ(onPages({.stages = {{{1, 1}}}, .margin = 100}, 3, Rounding::Whole).scale, 667);
  EXPECT_THROW(onPages(along({{{0, 0}, {1, 1}}}), 0, Rounding::Whole), InvalidProblem);
}

}  // namespace
}  // namespace rectcover::routes
