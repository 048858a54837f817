#include "solver/geometry/region.h"

#include <gtest/gtest.h>

#include "rectcover/target.h"
#include "tests/solver/overlay.h"

namespace rectcover {
namespace {

TEST(Region, BoundsWithinABoxHoldAllOfTheRegionThereAndTouchItOnEverySide) {
  Random random(7);
  for (int trial = 0; trial < 60; ++trial) {
    const Target target = dissolved(overlay::randomTarget(random));
    const overlay::Shape shape(target);
    const double margin = trial % 2 == 0 ? 0 : random.between(0, 2);
    const Region region(target, margin);
    const auto reaches = [&](const Box& box) {
      return shape.distanceTo(overlay::Shape(box)) <= margin;
    };
    for (int query = 0; query < 20; ++query) {
      const Box box = boxAround({random.between(-10, 10), random.between(-10, 10)},
                                random.between(0.1, 8), random.between(0.1, 8));
      const Box found = region.boundsWithin(box);
      const Region::Nearby nearby = region.nearby(grown(box, 0.3 * (query % 3)));
      EXPECT_EQ(region.boundsWithin(box, &nearby), found);
      ASSERT_EQ(!isEmpty(found), reaches(box));
      if (isEmpty(found)) continue;
      constexpr double kHair = 1e-6;
      for (const auto& [side, facing, out] : {std::tuple{&Box::x0, &Box::x1, -kHair},
                                              {&Box::x1, &Box::x0, kHair},
                                              {&Box::y0, &Box::y1, -kHair},
                                              {&Box::y1, &Box::y0, kHair}}) {
        Box beyond = box;
        beyond.*facing = found.*side - out;
        EXPECT_TRUE(reaches(beyond));
        beyond.*facing = found.*side + out;
        EXPECT_TRUE(isEmpty(beyond) || !reaches(beyond));
      }
    }
  }
}

TEST(Region, FillsABoxOnlyWhereNoHoleOrEdgeIsInIt) {
  const Region region(
      {.polygons = {{overlay::ringOf({0, 0, 9, 9}), {overlay::ringOf({4, 4, 5, 5})}}}}, 0);
  EXPECT_TRUE(region.fills({1, 1, 3, 8}));
  EXPECT_FALSE(region.fills({3, 3, 6, 6}));
  EXPECT_FALSE(region.fills({4.2, 4.2, 4.8, 4.8}));
  EXPECT_FALSE(region.fills({10, 10, 11, 11}));
}

}  // namespace
}  // namespace rectcover
