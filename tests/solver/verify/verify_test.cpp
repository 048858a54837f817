#include "rectcover/verify.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "tests/solver/overlay.h"

namespace rectcover {
namespace {

using testing::ElementsAre;

Verification verified(const Target& target, const std::vector<Ring>& rings, VerifyOptions options) {
  Observer observer;
  options.wantGaps = options.wantRedundant = true;
  return verify(target, rings, options, observer).value_or(Verification());
}

Ring turnedAbout(Point centre, double width, double height, double angle) {
  return rectcover::ringOf({boxAround(rotated(centre, -angle), width, height), angle});
}

TEST(Verify, ARectangleCountsThoughTheToleranceIsBelowItsRounding) {
  for (const double side : {100.0, 1e4, 1e7}) {
    const std::vector rings{turnedAbout({1, 1}, side, side, 0),
                            turnedAbout({3 * side, 50}, side, side, 45)};
    EXPECT_TRUE(verified({.points = {{1, 1}}}, rings, {}).covered) << side;
  }
}

TEST(Verify, TheMarginIsAskedOfTheFullRectanglesAndTheOverlapOfTheTargetAlone) {
  const Target square{{{overlay::ringOf({1, 1, 9, 9})}}};
  const std::vector<Ring> tile{overlay::ringOf({0, 0, 10, 10})};
  // A wrong hint of the angle sends it through the overlay.
  for (const double hint : {0.0, 30.0}) {
    const Verification both = verified(square, tile, {1, 1, hint});
    EXPECT_TRUE(both.covered);
    EXPECT_EQ(both.sharesAngle, hint == 0);
    EXPECT_NEAR(both.clearance, 1, 1e-12);
    EXPECT_TRUE(both.gaps.empty());
    EXPECT_TRUE(verified(square, tile, {1, 2, hint}).covered);
    EXPECT_FALSE(verified(square, tile, {1 + 2e-8, 0, hint}).covered);
    const Verification tooWide = verified(square, tile, {0, 3, hint});
    EXPECT_FALSE(tooWide.covered);
    EXPECT_NEAR(areaOf(Target{tooWide.gaps}), 64 - 49, 1e-6);
  }
}

TEST(Verify, ASeamCountsOnlyIfItIsWiderThanTheTolerance) {
  for (const double angle : {0.0, 37.0}) {
    const Target strip =
        rotated(Target{{{overlay::ringOf({5e5, 5e6, 501'000, 5'000'400})}}}, angle);
    const double tolerance = toleranceOf(strip);
    for (const double hint : {angle, 5.0}) {
      const auto coveredWith = [&](double seam) {
        const std::vector<Ring> pair{
            rectcover::ringOf({{5e5, 5e6, 500'500, 5'000'400}, angle}),
            rectcover::ringOf({{500'500 + seam, 5e6, 501'001, 5'000'400}, angle})};
        return verified(strip, pair, {.angle = hint}).covered;
      };
      EXPECT_TRUE(coveredWith(1.9 * tolerance)) << angle << ' ' << hint;
      EXPECT_FALSE(coveredWith(2.1 * tolerance)) << angle << ' ' << hint;
    }
  }
}

TEST(Verify, APartThatTouchesNoRectangleAndAHoleInTheCoverAreBothBare) {
  const std::vector<Ring> frame{turnedAbout({0, 3}, 10, 4, 1), turnedAbout({0, -3}, 10, 4, 2),
                                turnedAbout({3, 0}, 4, 10, 3), turnedAbout({-3, 0}, 4, 10, 4)};
  EXPECT_FALSE(verified({{{overlay::ringOf({-4, -4, 4, 4})}}}, frame, {}).covered);
  EXPECT_TRUE(
      verified({{{overlay::ringOf({-4, -4, 4, 4}), {overlay::ringOf({-2, -2, 2, 2})}}}}, frame, {})
          .covered);
  EXPECT_FALSE(verified({.points = {{3, 3}, {0, 0}}}, frame, {}).covered);
  const Verification onOne = verified({.points = {{0, 3}}}, frame, {});
  EXPECT_TRUE(onOne.covered);
  EXPECT_THAT(onOne.redundant, ElementsAre(1, 2, 3));
}

TEST(Verify, AgreesWithPlainOverlayAtAnyAngles) {
  Random random(3);
  int covers = 0;
  for (int round = 0; round < 150; ++round) {
    const Target target = overlay::randomTarget(random);
    const double margin = random.chance(0.5) ? random.between(0, 0.6) : 0;
    const double tilt = random.chance(0.5) ? 8 : 0;
    std::vector<Ring> rings;
    for (const Box& box : overlay::randomLayout(random)) {
      rings.push_back(
          turnedAbout(centreOf(box), box.width(), box.height(), random.between(-tilt, tilt)));
    }
    const auto clearanceWithout = [&](std::size_t dropped) {
      Target cover;
      for (std::size_t i = 0; i < rings.size(); ++i) {
        if (i != dropped) cover.polygons.push_back({rings[i]});
      }
      const overlay::Shape outside = overlay::Shape(Box{-99, -99, 99, 99}) - overlay::Shape(cover);
      return outside.distanceTo(overlay::Shape(target));
    };
    const Verification found = verified(target, rings, {.margin = margin});
    const double clearance = clearanceWithout(rings.size());
    // The tolerance counts many times over in a notch between sides that are nearly parallel.
    EXPECT_NEAR(found.clearance, clearance, tilt > 0 ? 1e-5 : 1e-7) << round;
    ASSERT_EQ(found.covered, clearance > margin) << round;
    EXPECT_TRUE(found.covered == found.gaps.empty() || margin - clearance < 1e-3) << round;
    if (!found.covered) continue;
    ++covers;
    const std::size_t dropped = random.below(rings.size());
    EXPECT_EQ(std::ranges::count(found.redundant, dropped) == 1, clearanceWithout(dropped) > margin)
        << round;
  }
  EXPECT_GT(covers, 30);
  EXPECT_LT(covers, 120);
}

TEST(Verify, TurnedCoversOfTinyTargetsSurviveTheRoundingOfTheirCorners) {
  Random random(5);
  for (int round = 0; round < 300; ++round) {
    const double reach = random.chance(0.2) ? 0 : 6e6;
    const Point at{random.between(-reach, reach), random.between(-reach, reach)};
    Problem problem{
        .target = {}, .sizes = {{0.1, 0.07, kUnlimited}}, .angle = random.between(-180, 180)};
    const Point corner = rotated(at, -problem.angle);
    const Box box{corner.x, corner.y, corner.x + 0.3, corner.y + 0.21};
    if (random.chance(0.5)) {
      problem.target.polygons = {{rectcover::ringOf({box, problem.angle})}};
    } else {
      problem.target.points = {at};
      problem.margin = 0.2;
    }
    const Result result = solve(problem, {.threads = 1, .work = 1});
    EXPECT_EQ(result.status, Status::Covered) << round << ": " << result.reason;
  }
}

TEST(Verify, CancelGivesNoAnswer) {
  struct Cancelled : Observer {
    bool cancelled() override { return true; }
  } observer;
  const std::vector<Ring> tile{overlay::ringOf({0, 0, 10, 10})};
  EXPECT_FALSE(verify({.points = {{1, 1}}}, tile, {}, observer));
  const Target pair{{{overlay::ringOf({0, 0, 2, 2})}, {overlay::ringOf({1, 1, 3, 3})}}};
  EXPECT_FALSE(dissolvedWhenValid(pair, observer));
}

}  // namespace
}  // namespace rectcover
