#include "solver/geometry/convex_parts.h"

#include <gtest/gtest.h>

#include "rectcover/target.h"
#include "solver/geometry/swept_parts.h"
#include "tests/solver/overlay.h"

namespace rectcover {
namespace {

void expectConvexWithTheSameArea(const Polygon& polygon, const std::vector<Ring>& parts) {
  const Geos geos;
  double area = 0;
  for (const Ring& part : parts) {
    ASSERT_GE(part.size(), 3U);
    for (std::size_t i = 0; i < part.size(); ++i) {
      ASSERT_EQ(geos.turn(part[i], part[(i + 1) % part.size()], part[(i + 2) % part.size()]), 1);
    }
    area += signedArea(part);
  }
  EXPECT_NEAR(area, areaOf(Target{{polygon}}), 1e-6);
}

void expectBothWaysTile(const Polygon& polygon) {
  Budget budget;
  for (const auto& parts : {convexParts(polygon, budget), sweptParts(polygon, budget)}) {
    expectConvexWithTheSameArea(polygon, parts);
    overlay::Shape rest(polygon);
    for (const Ring& part : parts) rest = rest - overlay::Shape(Polygon{part});
    EXPECT_NEAR(rest.area(), 0, 1e-6);
  }
}

/// Holes on a coarse grid line up with, and touch, each other and the shell.
Polygon withGridHoles(Random& random, bool triangular) {
  Polygon polygon{overlay::ringOf({0, 0, 12, 12})};
  const auto draw = [&](std::size_t count) { return static_cast<double>(random.below(count)); };
  for (int attempt = 0; attempt < 12; ++attempt) {
    const Point corner{draw(10), draw(10)};
    Ring hole =
        overlay::ringOf({corner.x, corner.y, corner.x + 1 + draw(3), corner.y + 1 + draw(3)});
    if (triangular)
      hole = {corner, {corner.x + draw(4), corner.y + 2}, {corner.x + 2, corner.y + draw(4)}};
    polygon.holes.push_back(hole);
    if (!overlay::Shape(polygon).valid()) polygon.holes.pop_back();
  }
  return polygon;
}

TEST(ConvexParts, AConvexPolygonStaysWholeAndAnLSplitsInTwo) {
  Budget budget;
  const Polygon convex{{{0, 0}, {0, 2}, {1, 3}, {2, 2}, {2, 2}, {2, 0}, {1, 0}}};
  const Polygon bent{{{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}};
  for (const auto split : {convexParts, sweptParts}) {
    ASSERT_EQ(split(convex, budget).size(), 1U);
    EXPECT_EQ(split(convex, budget)[0].size(), 5U);
    EXPECT_EQ(split(bent, budget).size(), 2U);
  }
}

TEST(ConvexParts, TileRandomPolygonsNearTheOriginAndInTheMillions) {
  Random random(1);
  for (int round = 0; round < 60; ++round) {
    SCOPED_TRACE(round);
    const Point centre = round % 2 == 0 ? Point{} : Point{5e5, 7e6};
    for (const Polygon& polygon : overlay::randomTarget(random, centre).polygons) {
      expectBothWaysTile(polygon);
    }
  }
}

TEST(ConvexParts, TilePolygonsWithGridHolesAlsoWhereTriangulationFails) {
  Random random(2);
  Budget budget;
  int swept = 0;
  for (int round = 0; round < 200; ++round) {
    SCOPED_TRACE(round);
    const Polygon polygon = withGridHoles(random, round % 2 == 0);
    expectBothWaysTile(polygon);
    swept += convexParts(polygon, budget) == sweptParts(polygon, budget) ? 1 : 0;
  }
  EXPECT_GT(swept, 0);
  EXPECT_LT(swept, 200);
}

TEST(ConvexParts, AHugePolygonIsSplitUnlessTheRunIsStopped) {
  Random random(3);
  const Polygon coast{overlay::star(random, {}, 9, 10, 30'000)};
  std::atomic<bool> stop = false;
  Budget budget(1, &stop);
  expectConvexWithTheSameArea(coast, convexParts(coast, budget));
  stop = true;
  EXPECT_TRUE(convexParts(coast, budget).empty());
  EXPECT_TRUE(sweptParts(coast, budget).empty());
}

}  // namespace
}  // namespace rectcover
