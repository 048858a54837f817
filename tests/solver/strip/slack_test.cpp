#include "tests/solver/strip/support.h"

namespace rectcover::routes {
namespace {

TEST(StripSlack, TheLastPageIsAsFullAsTheOthers) {
  const StripResult result = solved(along({{{0, 0}, {30'100, 0}}}));
  ASSERT_EQ(result.pages.size(), 7U);
  for (const StripPage& page : result.pages) EXPECT_NEAR(page.to - page.from, 4300, 200);
}

TEST(StripSlack, StretchesAreEvenOnEitherSideOfAGap) {
  const StripResult result = solved(along({{{0, 0}, {10'100, 0}}, {{50'000, 0}, {64'900, 0}}}));
  ASSERT_EQ(result.pages.size(), 6U);
  for (const StripPage& page : result.pages) EXPECT_GT(page.to - page.from, 3000);
}

TEST(StripSlack, NorthStaysUpWhereThatTakesNoMorePages) {
  const StripResult result = solved(along({{{0, 0}, {11'000, 4000}}}));
  ASSERT_EQ(result.pages.size(), 3U);
  for (const StripPage& page : result.pages) EXPECT_EQ(page.sheet.angle, 0);
}

TEST(StripSlack, APageIsCentredOnItsStretchAndTurnsNoMoreThanItMust) {
  Random random(1);
  int turned = 0;
  for (int trial = 0; trial < 10; ++trial) {
    const Line line = winding(random, 400, 100, 0.02);
    for (const StripPage& page : solved(along({line})).pages) {
      const Line shown = cutOut(line, page.from, page.to);
      const double angle = page.sheet.angle;
      EXPECT_LT(apart(centreOf(boxInFrame(shown, angle)), centreOf(page.sheet.box)), 1e-3);
      if (std::abs(angle) < 0.01) continue;
      ++turned;
      EXPECT_FALSE(fitsAt(shown, angle - std::copysign(0.01, angle), 4000, 3000)) << angle;
    }
  }
  EXPECT_GT(turned, 20);
}

TEST(StripSlack, WithoutAMarginTheRouteStillKeepsOffTheEdgeWhereThereIsRoom) {
  StripProblem problem = along({{{0, 0}, {0, 14'000}}});
  problem.margin = 0;
  EXPECT_NEAR(solved(problem).clearance.value_or(0), 170, 1e-3);
}

double widestSwing(const StripResult& result) {
  double widest = 0;
  for (std::size_t i = 1; i < result.pages.size(); ++i) {
    widest =
        std::max(widest, std::abs(result.pages[i].sheet.angle - result.pages[i - 1].sheet.angle));
  }
  return widest;
}

StripProblem northwards(double sway, double height) {
  StripProblem problem = along({{}});
  for (int i = 0; i <= 200; ++i)
    problem.stages[0].push_back({sway * std::sin(i / 10.0), 200.0 * i});
  problem.height = height;
  return problem;
}

TEST(StripSlack, PagesOfANorthwardRouteAllLeanTheSameWay) {
  EXPECT_LT(widestSwing(solved(northwards(300, 3400))), 45);
}

TEST(StripSlack, ALargerTurnThanAQuarterKeepsNarrowPagesFromFlipping) {
  StripProblem problem = northwards(1000, 1000);
  for (const StripPage& page : solved(problem).pages) EXPECT_LE(std::abs(page.sheet.angle), 90);
  problem.maxTurn = 135;
  EXPECT_LT(widestSwing(solved(problem)), 90);
}

TEST(StripSlack, NoTurnMeansNorthUpAndMixedOrientationThenHelps) {
  StripProblem problem = along({{{0, 0}, {0, 12'000}}});
  problem.maxTurn = 0;
  EXPECT_EQ(solved(problem).pages.size(), 4U);
  problem.quarterTurns = true;
  const StripResult result = solved(problem);
  EXPECT_EQ(result.pages.size(), 3U);
  EXPECT_TRUE(result.optimal);
  for (const StripPage& page : result.pages) {
    EXPECT_EQ(page.sheet.angle, 0);
    EXPECT_TRUE(page.turned);
    EXPECT_NEAR(page.sheet.box.width(), 3400, 1e-6);
  }
}

TEST(StripSlack, TheRouteRunsTheWishedWayOnEveryShapeOfPage) {
  Random random(2);
  for (int trial = 0; trial < 24; ++trial) {
    StripProblem problem = along(
        rotated(Target{.lines = {winding(random, 300, 100, 0.02)}}, random.between(0, 360)).lines);
    problem.upright = trial % 2 == 0 ? Upright::RouteRight : Upright::RouteUp;
    problem.quarterTurns = trial % 3 == 0;
    if (trial % 4 < 2) std::swap(problem.width, problem.height);
    for (const StripPage& page : solved(problem).pages) {
      EXPECT_NEAR(courseOnPaper(page), trial % 2 == 0 ? 0 : 90, 45) << trial;
    }
  }
}

TEST(StripSlack, EachPageRepeatsTheOverlap) {
  StripProblem problem = along({{{0, 0}, {5000 + 4 * 4500, 0}}});
  problem.overlap = 500;
  const StripResult result = solved(problem);
  ASSERT_EQ(result.pages.size(), 5U);
  for (std::size_t i = 1; i < result.pages.size(); ++i) {
    EXPECT_NEAR(result.pages[i - 1].to - result.pages[i].from, 500, 1e-6);
    EXPECT_NEAR(result.pages[i].stretches[0].from.direction.x, 1, 1e-12);
  }
}

}  // namespace
}  // namespace rectcover::routes
