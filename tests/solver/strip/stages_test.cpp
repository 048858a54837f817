#include "tests/solver/strip/support.h"

namespace rectcover::routes {
namespace {

using testing::HasSubstr;

Point startOf(const StripProblem& problem) {
  return solved(problem).pages.front().stretches.front().from.point;
}

std::string logOf(const StripProblem& problem) {
  Log log;
  solveStrip(problem, kLimits, log);
  return log.text;
}

std::string refusalOf(const StripProblem& problem) {
  try {
    logOf(problem);
  } catch (const InvalidProblem& error) {
    return error.what();
  }
  return "none";
}

TEST(StripStages, ALoopStartsWithItsFirstStageEvenIfAnotherWasDrawnBackwards) {
  const StripProblem problem = along({{{0, 0}, {9000, 0}},
                                      {{9000, 20'000}, {9000, 0}},
                                      {{9000, 20'000}, {-20'000, 20'000}},
                                      {{-20'000, 20'000}, {0, 0}}});
  EXPECT_EQ(startOf(problem), (Point{0, 0}));
  EXPECT_THAT(logOf(problem), HasSubstr("followed from their end, to meet their neighbours: 1."));
}

TEST(StripStages, GapsTakeNoPagesAndNoDistance) {
  const StripProblem problem =
      along({{{0, 0}, {4000, 0}}, {{4010, 0}, {8010, 0}}, {}, {{90'000, 0}, {99'000, 0}}});
  const StripResult result = solved(problem);
  ASSERT_EQ(result.pages.size(), 4U);
  EXPECT_NEAR(result.length, 17'000, 1e-6);
  EXPECT_NEAR(result.pages[1].to, 8000, 1e-6);
  EXPECT_NEAR(result.pages[2].from, 8000, 1e-6);
  EXPECT_EQ(result.pages[0].stretches.back().to.page, 2U);
  EXPECT_EQ(result.pages[1].stretches.back().to.page, 0U);
  EXPECT_THAT(logOf(problem), HasSubstr("Gaps in the route, which need no pages: 1."));
}

TEST(StripStages, ABranchComesAfterTheMainRouteWhicheverWayThatIsTravelled) {
  StripProblem problem = along({{{15'000, 20}, {15'000, 9000}}, {{0, 0}, {30'000, 0}}});
  for (const bool reverse : {false, true}) {
    problem.reverse = reverse;
    const StripResult result = solved(problem);
    EXPECT_EQ(result.pages.front().stretches.front().from.point.x, reverse ? 30'000 : 0);
    EXPECT_EQ(result.pages.back().stretches.back().to.point, (Point{15'000, 9000}));
  }
  problem.reverse = false;
  problem.keepOrder = true;
  EXPECT_EQ(startOf(problem), (Point{15'000, 20}));
}

TEST(StripStages, AStageThatStartsOnTheOneBeforeIsNoBranch) {
  const StripProblem problem = along({{{0, 0}, {20'000, 0}, {20'000, 1200}},
                                      {{20'000, 0}, {30'000, 0}},
                                      {{30'400, 0}, {45'000, 0}}});
  EXPECT_EQ(solved(problem).pages.back().stretches.back().to.point, (Point{45'000, 0}));
}

TEST(StripStages, AFewStagesKeepTheirOrderButManyShuffledPartsAreJoined) {
  EXPECT_EQ(
      startOf(along({{{9000, 0}, {18'000, 0}}, {{50'000, 0}, {60'000, 0}}, {{0, 0}, {9000, 0}}})),
      (Point{9000, 0}));
  Random random(1);
  const Line line = winding(random, 201, 200, 0.02);
  StripProblem problem = along({});
  for (int first = 0; first < 200; first += 10) {
    const Line part(line.begin() + first, line.begin() + first + 11);
    problem.stages.push_back(first % 40 == 0 ? reversed(part) : part);
  }
  random.shuffle(problem.stages);
  EXPECT_EQ(startOf(problem), line.front());
  EXPECT_EQ(solved(problem).pages.size(), solved(along({line})).pages.size());
  EXPECT_THAT(logOf(problem), HasSubstr("joined end to end"));
}

TEST(StripStages, RepeatedPointsAndAReceiverAtRestTakeNoPages) {
  Random random(2);
  const Line rest = shaken(random, Line(20'000, {7000, 0}), 10);
  const Line track = joined(joined({{0, 0}, {0, 0}, {0, 0}}, rest), {{14'000, 0}, {14'000, 0}});
  const StripResult result = solved(along({track}));
  ASSERT_EQ(result.pages.size(), 3U);
  for (const StripPage& page : result.pages) {
    EXPECT_NEAR(apart(page.stretches[0].from.point, page.stretches[0].to.point), 4667, 200);
  }
}

TEST(StripStages, ARouteWithoutLengthGetsAPageRoundIt) {
  const StripResult result = solved(along({{{5e5, 5e6}}, {{5e5, 5e6}, {5e5, 5e6}}}));
  ASSERT_EQ(result.pages.size(), 1U);
  EXPECT_EQ(centreOf(result.pages[0].sheet.box), (Point{5e5, 5e6}));
  EXPECT_TRUE(result.optimal);
}

TEST(StripStages, StreetsAndRiverBasinsAreSentToMapBookSheets) {
  EXPECT_THAT(refusalOf(along(streets(4, 400))), HasSubstr("\"Map book sheets\""));
  std::vector<Line> avenues;
  for (int i = 0; i < 6; ++i) {
    avenues.push_back({{-500, 900.0 * i}, {5000, 900.0 * i}});
    avenues.push_back({{900.0 * i, -500}, {900.0 * i, 5000}});
  }
  EXPECT_THAT(refusalOf(along(avenues)), HasSubstr("network"));
  std::vector<Line> basin{{{0, 0}, {20'000, 0}}};
  for (int i = 1; i < 20; ++i)
    basin.push_back({{1000.0 * i, i % 2 == 0 ? 9000.0 : -9000}, {1000.0 * i, 0}});
  EXPECT_THAT(refusalOf(along(basin)), HasSubstr("network"));
}

TEST(StripStages, LapsInManySegmentsAreNoNetwork) {
  std::vector<Line> segments;
  for (int i = 0; i < 40; ++i) {
    Line& segment = segments.emplace_back();
    for (int step = 0; step < 95; ++step) segment.push_back(rotated({6000, 0}, 100 * i + step));
  }
  EXPECT_EQ(refusalOf(along(segments)), "none");
}

TEST(StripStages, BadInputIsRefusedWithItsCure) {
  const auto with = [](double StripProblem::*option, double value) {
    StripProblem problem = along({{{0, 0}, {1e7, 0}}});
    problem.*option = value;
    return refusalOf(problem);
  };
  EXPECT_THAT(refusalOf(along({{}})), HasSubstr("The route is empty"));
  EXPECT_THAT(refusalOf(along({{{0, std::nan("")}}})), HasSubstr("Check its CRS"));
  EXPECT_THAT(with(&StripProblem::width, 0), HasSubstr("positive width"));
  EXPECT_THAT(with(&StripProblem::margin, -1), HasSubstr("0 or more"));
  EXPECT_THAT(with(&StripProblem::margin, 1700), HasSubstr("smaller margin"));
  EXPECT_THAT(with(&StripProblem::overlap, 3000), HasSubstr("less than 3000"));
  EXPECT_THAT(with(&StripProblem::maxTurn, 200), HasSubstr("0 to 180"));
  EXPECT_THAT(refusalOf({.stages = {{{0, 0}, {1e5, 0}}}, .width = 0.12, .height = 0.11}),
              HasSubstr("more than 500000 pages"));
}

}  // namespace
}  // namespace rectcover::routes
