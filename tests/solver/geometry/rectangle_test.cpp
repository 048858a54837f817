#include "rectcover/rectangle.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace rectcover {
namespace {

constexpr Box kFarBox{500'000, 5'000'000, 503'000, 5'002'000};

Rectangle recognised(const Ring& ring, double preferredAngle = 0) {
  const auto rectangle = rectangleOf(ring, preferredAngle);
  EXPECT_TRUE(rectangle);
  return rectangle.value_or(Rectangle{});
}

TEST(Rectangle, AnUprightRingGivesItsExactBoxEitherWayRound) {
  Ring ring = ringOf({kFarBox});
  EXPECT_EQ(recognised(ring).box, kFarBox);
  std::reverse(ring.begin(), ring.end());
  EXPECT_EQ(recognised(ring).box, kFarBox);
  EXPECT_EQ(misfitOf(ring, {kFarBox}), 0);
}

TEST(Rectangle, ATurnedRingGivesTheSmallestAngleUnlessAnotherIsPreferred) {
  const Ring ring = ringOf({kFarBox, 60});
  EXPECT_NEAR(recognised(ring).angle, -30, 1e-9);
  EXPECT_NEAR(recognised(ring).box.width(), 2000, 1e-6);
  EXPECT_EQ(recognised(ring, 60).angle, 60);
  EXPECT_NEAR(recognised(ring, 60).box.width(), 3000, 1e-6);
  EXPECT_NEAR(recognised(ring, 10).angle, -30, 1e-9);
}

TEST(Rectangle, ExtraVerticesAndRoundedCoordinatesDoNoHarm) {
  EXPECT_EQ(recognised({{1, 0}, {4, 0}, {4, 0}, {4, 2}, {0, 2}, {0, 0}}).box, (Box{0, 0, 4, 2}));
  Ring ring = ringOf({kFarBox, 60});
  for (Point& point : ring) point = {std::round(point.x * 10) / 10, std::round(point.y * 10) / 10};
  const Rectangle rectangle = recognised(ring, 60);
  EXPECT_NEAR(rectangle.angle, 60, 0.01);
  EXPECT_GT(misfitOf(ring, rectangle), 1e-3);
}

TEST(Rectangle, OtherShapesAreRefused) {
  EXPECT_FALSE(rectangleOf({{0, 0}, {4, 0}, {4, 2}}));
  EXPECT_FALSE(rectangleOf({{0, 0}, {4, 0}, {4.1, 2}, {0.1, 2}}));
  EXPECT_FALSE(rectangleOf({{0, 0}, {4, 2}, {4, 0}, {0, 2}}));
  EXPECT_FALSE(rectangleOf({{0, 0}, {4, 0}, {4, 1}, {3, 1}, {3, 2}, {0, 2}}));
  EXPECT_FALSE(rectangleOf({{0, 0}, {4, 0}, {4, 1.99}, {3.99, 2}, {0, 2}}));
  EXPECT_FALSE(rectangleOf({{0, 0}, {1, 0}, {2, 0}, {3, 0}}));
}

TEST(Rectangle, OneSheetTurnedByHandDoesNotChangeTheCommonAngle) {
  EXPECT_EQ(commonAngle({{kFarBox, -20}, {kFarBox, 15}, {kFarBox, 15}}), 15);
  EXPECT_EQ(commonAngle({}), 0);
}

}  // namespace
}  // namespace rectcover
