#include "solver/verify/cover/cover_check.h"

#include <gmock/gmock.h>

#include "rectcover/target.h"
#include "tests/solver/overlay.h"

namespace rectcover {
namespace {

using overlay::ringOf;
using overlay::Shape;
using Boxes = std::vector<Box>;

const Target kUnitSquare{{{ringOf({0, 0, 1, 1})}}};

TEST(CoverCheck, ExactContactCoversEvenWithNoTolerance) {
  EXPECT_FALSE(findBarePoint(kUnitSquare, Boxes{{0, 0, 0.5, 1}, {0.5, 0, 1, 1}}, 0, 0));
  EXPECT_FALSE(findBarePoint(kUnitSquare, Boxes{{-1, -1, 2, 2}}, 1, 0));
  const Target triangle{{{{{0, 0}, {2, 0}, {0, 2}}}}};
  EXPECT_FALSE(findBarePoint(triangle, Boxes{{0, 0, 2, 1}, {0, 0, 1, 2}}, 0, 0));
}

TEST(CoverCheck, ASeamIsBareOnceItIsWiderThanTwiceTheTolerance) {
  for (const double shift : {0.0, 7e6}) {
    const Target square{{{ringOf(shifted({0, 0, 100, 100}, shift, shift))}}};
    const double tolerance = toleranceOf(square);
    const auto parted = [&](double gap) {
      return Boxes{shifted({0, 0, 50, 100}, shift, shift),
                   shifted({50 + gap, 0, 100, 100}, shift, shift)};
    };
    EXPECT_FALSE(findBarePoint(square, parted(1.9 * tolerance), 0, tolerance));
    EXPECT_TRUE(findBarePoint(square, parted(2.1 * tolerance), 0, tolerance));
  }
}

TEST(CoverCheck, AGapFarFromEveryBorderIsFoundUnlessItIsInAHole) {
  const Boxes pinwheel{{0, 0, 6, 4}, {6, 0, 10, 6}, {4, 6, 10, 10}, {0, 4, 4, 10}};
  Target target{{{ringOf({0, 0, 10, 10})}}};
  EXPECT_TRUE(findBarePoint(target, pinwheel, 0, 1e-9));
  target.polygons[0].holes = {ringOf({3, 3, 7, 7})};
  EXPECT_FALSE(findBarePoint(target, pinwheel, 0, 1e-9));
  target.polygons.push_back({ringOf({2, 2, 8, 8})});
  EXPECT_TRUE(findBarePoint(target, pinwheel, 0, 1e-9));
}

TEST(CoverCheck, TheMarginIsRoundAtCorners) {
  const Target point{{}, {}, {{0, 0}}};
  const Boxes cross{{-9, -4, 9, 4}, {-3, -9, 3, 9}};
  EXPECT_DOUBLE_EQ(clearanceOf(point, cross), 5);
  EXPECT_FALSE(findBarePoint(point, cross, 4.999, 1e-9));
  EXPECT_TRUE(findBarePoint(point, cross, 5.001, 1e-9));
}

TEST(CoverCheck, ALineInThePathOfABoxSideIsStillBare) {
  const Target line{{}, {{{0, 0}, {10, 0}}}};
  EXPECT_TRUE(findBarePoint(line, Boxes{{0, 0, 4, 1}, {6, -1, 10, 0}}, 0, 0));
  EXPECT_FALSE(findBarePoint(line, Boxes{{0, 0, 6, 1}, {6, -1, 10, 0}}, 0, 0));
}

TEST(CoverCheck, MissingAndBrokenBoxesCoverNothing) {
  EXPECT_TRUE(findBarePoint(Target{{}, {}, {{0, 0}}}, {}, 0, 0));
  EXPECT_TRUE(findBarePoint(kUnitSquare, Boxes{{std::nan(""), -1, 2, 2}, {2, 2, -1, -1}}, 0, 0));
  EXPECT_EQ(clearanceOf(kUnitSquare, {}), 0);
}

TEST(CoverCheck, AgreesWithOverlayNearTheOriginAndInTheMillions) {
  Random random(1);
  int covers = 0;
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    const Point centre = round % 2 == 0 ? Point{} : Point{5e5, 7e6};
    const Target target = overlay::randomTarget(random, centre);
    const Boxes boxes = overlay::randomLayout(random, centre);
    const double expected = overlay::clearance(target, boxes);
    EXPECT_NEAR(clearanceOf(target, boxes), expected, 1e-8);
    covers += expected > 0 ? 1 : 0;
    for (const double margin : {0.0, expected * 0.99, expected + 0.01}) {
      const auto bare = findBarePoint(target, boxes, margin, 1e-8);
      ASSERT_EQ(bare.has_value(), margin >= expected);
      if (!bare) continue;
      for (const Box& box : boxes) EXPECT_FALSE(contains(box, *bare));
      EXPECT_LE(Shape(*bare).distanceTo(Shape(target)), margin + 1e-8);
    }
  }
  EXPECT_GT(covers, 80);
  EXPECT_LT(covers, 320);
}

TEST(CoverCheck, RedundantBoxesAreThoseWhoseLossLeavesACover) {
  Random random(2);
  std::size_t needed = 0;
  for (int round = 0; round < 200; ++round) {
    const Target target = overlay::randomTarget(random);
    Boxes boxes = overlay::randomLayout(random);
    boxes.push_back(boxes[random.below(boxes.size())]);
    const double margin = round % 2 == 0 ? 0 : 0.3;
    if (findBarePoint(target, boxes, margin, 1e-8)) continue;
    std::vector<std::size_t> expected;
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      Boxes rest = boxes;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(i));
      if (!findBarePoint(target, rest, margin, 1e-8)) expected.push_back(i);
    }
    needed += boxes.size() - expected.size();
    EXPECT_EQ(redundantBoxes(target, boxes, margin, 1e-8), expected) << round;
  }
  EXPECT_GT(needed, 100U);
}

TEST(CoverCheck, FindsTheOneTileMissingFromFortyThousand) {
  Random random(3);
  const Target coast{{{overlay::star(random, {100, 100}, 98, 99, 100'000)}}};
  Boxes tiles;
  for (int x = 0; x < 200; ++x) {
    for (int y = 0; y < 200; ++y) tiles.push_back(shifted({0, 0, 1, 1}, x, y));
  }
  EXPECT_FALSE(findBarePoint(coast, tiles, 0.5, 1e-7));
  const Box missing = std::exchange(tiles[77 * 200 + 123], tiles[0]);
  EXPECT_TRUE(contains(missing, findBarePoint(coast, tiles, 0.5, 1e-7).value_or(Point{})));
}

}  // namespace
}  // namespace rectcover
