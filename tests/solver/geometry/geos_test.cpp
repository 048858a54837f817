#include "solver/geometry/geos.h"

#include <gmock/gmock.h>

#include "rectcover/target.h"
#include "tests/solver/overlay.h"

namespace rectcover {
namespace {

TEST(Geos, ALeftTurnIsPositive) {
  const Geos geos;
  EXPECT_EQ(geos.turn({0, 0}, {1, 0}, {1, 1}), 1);
  EXPECT_EQ(geos.turn({0, 0}, {1, 0}, {1, -1}), -1);
  EXPECT_EQ(geos.turn({0, 0}, {1, 1}, {3, 3}), 0);
}

TEST(Dissolved, KeepsASliverThatTheUnionDrops) {
  const Point tip{2933131.489300242, 4080112.7248236514};
  const Target target{
      {{{{2933012.7018922195, 4080127.0189221934},
         {2933074.189695888, 4080091.5189221934},
         {2933113.189695888, 4080159.0689036883},
         {2933051.7018922195, 4080194.5689036883}}},
       {{tip, {2933090.8947364306, 4080120.452901155}, {2933090.8947371105, 4080120.452902333}}}}};
  EXPECT_EQ(boundsOf(dissolved(target)).x1, tip.x);
}

TEST(Dissolved, PassesOnAnIslandInALakeUntouched) {
  const Target target{{{overlay::ringOf({0, 0, 9, 9}), {overlay::ringOf({1, 1, 8, 8})}},
                       {overlay::ringOf({3, 3, 4, 4})}},
                      {{{0, 0}, {1, 1}}},
                      {{2, 2}}};
  const Target result = dissolved(target);
  ASSERT_EQ(result.polygons.size(), 2U);
  EXPECT_EQ(result.polygons[0].holes, target.polygons[0].holes);
  EXPECT_EQ(result.polygons[1].shell, target.polygons[1].shell);
  EXPECT_EQ(result.lines, target.lines);
  EXPECT_EQ(result.points, target.points);
}

TEST(Dissolved, KeepsThePointSetAndCountsNoAreaTwice) {
  Random random(1);
  for (int round = 0; round < 50; ++round) {
    Target target;
    for (int i = 0; i < 12; ++i) {
      const double radius = random.between(0.3, 6);
      const Point centre{random.between(0, 25), random.between(0, 25)};
      target.polygons.push_back(
          {overlay::star(random, centre, radius / 2, radius, 5 + random.below(9))});
    }
    const Target result = dissolved(target);
    const overlay::Shape expected(target);
    EXPECT_NEAR(areaOf(result), expected.area(), 1e-9);
    EXPECT_NEAR((expected - overlay::Shape(result)).area(), 0, 1e-9);
  }
}

TEST(Dissolved, NamesTheInvalidPolygonThePlaceAndTheCure) {
  const auto refuses = [](const Ring& ring, const char* words) {
    const Target target{{{overlay::ringOf({5, 5, 6, 6})}, {ring}}};
    EXPECT_THAT([&] { dissolved(target); },
                testing::ThrowsMessage<InvalidProblem>(
                    testing::AllOf(testing::HasSubstr("Polygon 2"), testing::HasSubstr(words),
                                   testing::HasSubstr("Fix geometries"))));
  };
  refuses({{0, 0}, {3, 3}, {3, 0}, {0, 3}}, "Self-intersection at (1.5, 1.5)");
  refuses({{0, 0}, {3, 3}}, "fewer than three points at (0, 0)");
  refuses({}, "fewer than three points");
  refuses({{std::nan(""), 0}, {3, 3}, {3, 0}}, "not finite");
}

}  // namespace
}  // namespace rectcover
