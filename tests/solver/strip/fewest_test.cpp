#include <future>

#include "rectcover/verify.h"
#include "tests/solver/strip/support.h"

namespace rectcover::routes {
namespace {

/// Pages of unbroken stretches that end at vertices, at angles 3 degrees apart.
std::size_t plainGreedyCount(const Line& line, double width, double height) {
  std::size_t count = 0;
  for (std::size_t first = 0; first + 1 < line.size(); ++count) {
    std::size_t best = first;
    for (int angle = 0; angle < 180; angle += 3) {
      Box box = kNoBox;
      for (std::size_t last = first; last < line.size(); ++last) {
        box = hull(box, boxOf(rotated(line[last], angle)));
        if (box.width() > width || box.height() > height) break;
        best = std::max(best, last);
      }
    }
    first = best;
  }
  return count;
}

/// For a route of one line.
void expectEveryPromise(const StripProblem& problem, const StripResult& result) {
  const Line& line = problem.stages[0];
  std::vector<std::pair<Stretch, std::size_t>> stretches;
  std::vector<Ring> rings;
  double lastFrom = -1;
  for (const StripPage& page : result.pages) {
    rings.push_back(ringOf(page.sheet));
    EXPECT_GT(page.from, lastFrom);
    lastFrom = page.from;
    for (const Point& point : cutOut(line, page.from, page.to)) {
      ASSERT_GE(depthIn(page.sheet, point), result.clearance.value_or(kInfinity) - 1e-3);
    }
    for (const Stretch& stretch : page.stretches) stretches.emplace_back(stretch, rings.size());
  }
  std::ranges::sort(stretches, {}, [](const auto& entry) { return entry.first.from.distance; });
  StretchEnd last{0, line.front(), {}, 1};
  std::size_t lastPage = 0;
  for (const auto& [stretch, page] : stretches) {
    EXPECT_EQ(stretch.from.distance, last.distance);
    EXPECT_EQ(stretch.from.point, last.point);
    EXPECT_EQ(stretch.from.page, lastPage);
    EXPECT_EQ(last.page, page);
    const double half = problem.overlap / 2;
    for (const Point& point :
         cutOut(line, stretch.from.distance - half, stretch.to.distance + half)) {
      ASSERT_GE(depthIn(result.pages[page - 1].sheet, point), problem.margin - 1e-3);
    }
    last = stretch.to;
    lastPage = page;
  }
  EXPECT_EQ(last.point, line.back());
  EXPECT_EQ(last.distance, result.length);
  EXPECT_LE(result.lowerBound.value_or(kInfinity), static_cast<double>(result.pages.size()));
  Observer silent;
  EXPECT_TRUE(verify({.lines = {line}}, rings, {.margin = problem.margin}, silent)
                  .value_or(Verification{})
                  .covered);
}

TEST(Strip, EveryPromiseHoldsWithAnyOptions) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    SCOPED_TRACE(trial);
    StripProblem problem = along({winding(random, 150, 200, random.between(0, 0.4))});
    if (random.chance(0.3))
      problem.stages[0] = joined(problem.stages[0], reversed(problem.stages[0]));
    problem.height = random.between(1200, 6000);
    problem.margin = random.chance(0.3) ? 0 : random.between(0, 300);
    problem.overlap = random.chance(0.5) ? 0 : random.between(0, 400);
    problem.quarterTurns = random.chance(0.5);
    problem.maxTurn = std::array{0.0, 25.0, 90.0, 90.0, 120.0}[random.below(5)];
    problem.upright = static_cast<Upright>(random.below(3));
    expectEveryPromise(problem, solved(problem));
  }
}

TEST(Strip, EveryPromiseHoldsOnATrackThatIsSimplifiedForTheSearch) {
  Random random(2);
  StripProblem problem = along({winding(random, 30'000, 2, 0.005)});
  problem.overlap = 300;
  expectEveryPromise(problem, solved(problem));
}

TEST(Strip, NoMorePagesAreTakenThanAtAFineChoiceOfAngles) {
  Random random(3);
  for (int trial = 0; trial < 20; ++trial) {
    StripProblem problem = along({winding(random, 600, 100, 0.05)});
    problem.height = random.between(1000, 4000);
    EXPECT_LE(solved(problem).pages.size(),
              plainGreedyCount(problem.stages[0], 4000, problem.height - 400));
  }
}

TEST(Strip, AStraightRouteRunsFromCornerToCornerAndFitsExactly) {
  for (const double angle : {0.0, 17.0, 90.0, 200.0}) {
    const StripResult exact = solved(along({{{0, 0}, rotated({35'000, 0}, angle)}}));
    EXPECT_EQ(exact.pages.size(), 7U) << angle;
    EXPECT_TRUE(exact.optimal);
    const StripResult over = solved(along({{{0, 0}, rotated({35'000.01, 0}, angle)}}));
    EXPECT_EQ(over.pages.size(), 8U) << angle;
    EXPECT_TRUE(over.optimal);
  }
}

TEST(Strip, ManyPointsInOneLineAreNoTrouble) {
  for (const double angle : {0.0, 30.0, 45.0, 90.0, 90.0000001}) {
    Line line;
    for (int i = 0; i <= 1000; ++i) line.push_back(rotated({5e6 + 34.9 * i, 5e5}, angle));
    EXPECT_EQ(solved(along({line})).pages.size(), 7U) << angle;
  }
}

TEST(Strip, TheBoundNeverExceedsThePagesOnWhichARouteWasPlanted) {
  Random random(4);
  for (int trial = 0; trial < 100; ++trial) {
    // From a corner of each page to the far corner by way of the others, and on from there.
    StripProblem problem = along({{{0, 0}}});
    problem.maxTurn = random.between(0, 90);
    problem.quarterTurns = random.chance(0.5);
    const std::size_t planted = 1 + random.below(6);
    for (std::size_t page = 0; page < planted; ++page) {
      const Point origin = problem.stages[0].back();
      const double angle = random.chance(0.5) ? problem.maxTurn : -problem.maxTurn;
      const Point far = problem.quarterTurns ? Point{3000, 4000} : Point{4000, 3000};
      for (const Point corner : {Point{far.x, 0}, Point{0, far.y}, far}) {
        const Point step = rotated(corner, angle);
        problem.stages[0].push_back({origin.x + step.x, origin.y + step.y});
      }
    }
    const StripResult result = solved(problem);
    EXPECT_LE(result.lowerBound.value_or(kInfinity), static_cast<double>(planted)) << trial;
    EXPECT_LE(result.pages.size(), planted) << trial;
  }
}

TEST(Strip, TheWayBackTakesNoPages) {
  Random random(5);
  for (int trial = 0; trial < 12; ++trial) {
    const Line out = trial < 10 ? winding(random, 200, 200, 0.2) : winding(random, 5000, 10, 0.01);
    StripProblem problem = along({out});
    problem.overlap = trial % 2 == 0 ? 0 : 400;
    const std::size_t oneWay = solved(problem).pages.size();
    problem.stages = {joined(out, reversed(out))};
    const StripResult both = solved(problem);
    EXPECT_EQ(both.pages.size(), oneWay) << trial;
    EXPECT_GE(both.pages[0].stretches.size(), 2U);
  }
}

TEST(Strip, AWayBackThatIsRecordedAnewSharesThePages) {
  Random random(6);
  std::size_t oneWay = 0;
  std::size_t both = 0;
  for (int trial = 0; trial < 5; ++trial) {
    const Line out = winding(random, 500, 100, 0.05);
    oneWay += solved(along({out})).pages.size();
    both += solved(along({out, shaken(random, reversed(out), 10)})).pages.size();
  }
  EXPECT_LE(both, oneWay + 1);
}

TEST(Strip, SwitchbacksShareTheirPages) {
  Line line;
  for (int leg = 0; leg < 6; ++leg) {
    line.push_back({leg % 2 == 0 ? 0.0 : 15'000, 500.0 * leg});
    line.push_back({leg % 2 == 0 ? 15'000 : 0.0, 500.0 * leg});
  }
  EXPECT_EQ(solved(along({line})).pages.size(), 4U);
}

TEST(Strip, SeveralThreadsGetTheSamePages) {
  Random random(7);
  const StripProblem problem = along({winding(random, 300, 200, 0.3)});
  const auto boxes = [&] {
    std::vector<Box> found;
    for (const StripPage& page : solved(problem).pages) found.push_back(page.sheet.box);
    return found;
  };
  auto other = std::async(std::launch::async, boxes);
  const std::vector<Box> own = boxes();
  EXPECT_EQ(other.get(), own);
}

TEST(Strip, NoTimeStillGivesPagesAndCancelGivesNone) {
  Random random(8);
  const StripProblem problem = along({winding(random, 2000, 200, 0.3)});
  Observer silent;
  EXPECT_EQ(solveStrip(problem, {.seconds = 0}, silent).status, Status::Covered);
  struct : Observer {
    bool cancelled() override { return ++looks > 5; }
    int looks = 0;
  } impatient;
  const StripResult result = solveStrip(problem, {}, impatient);
  EXPECT_TRUE(result.cancelled);
  EXPECT_EQ(result.status, Status::Undecided);
  EXPECT_TRUE(result.pages.empty());
  EXPECT_EQ(impatient.looks, 6);
}

}  // namespace
}  // namespace rectcover::routes
