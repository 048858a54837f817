#include "solver/geometry/shared_edges.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/base/random.h"

namespace rectcover {
namespace {

TEST(SharedEdges, ABlockWithAYardBecomesOnePolygon) {
  std::vector<Polygon> parcels;
  for (const double x : {0, 1, 2}) {
    for (const double y : {0, 1, 2}) {
      if (x != 1 || y != 1) parcels.push_back({ringOf({{x, y, x + 1, y + 1}, 0})});
    }
  }
  std::ranges::reverse(parcels[3].shell);
  std::vector<const Polygon*> block(parcels.size());
  std::ranges::transform(parcels, block.begin(), [](const Polygon& parcel) { return &parcel; });
  const Geos geos;
  const auto joined = withoutSharedEdges(geos, block).value_or(std::vector<Geos::Geometry>());
  ASSERT_EQ(joined.size(), 1);
  EXPECT_EQ(areaOf(Target{geos.polygonsOf(joined[0])}), 8);
}

TEST(SharedEdges, ParcelsWithGapsTwinsAndOverlapsDissolveAsByOverlay) {
  Random random(1);
  const Geos geos;
  for (int trial = 0; trial < 24; ++trial) {
    const double flaws = 0.004 * (trial % 6);
    Target target;
    std::vector<Geos::Geometry> shapes;
    const auto add = [&](const Box& box) {
      shapes.push_back(geos.polygon(target.polygons.emplace_back(Polygon{ringOf({box, 0})})));
    };
    for (int column = 0; column < 6 + trial; ++column) {
      for (int row = 0; row < 12; ++row) {
        const Box box = shifted({0, 0, 1, 1}, column, row);
        if (!random.chance(3 * flaws)) add(box);
        if (random.chance(flaws)) add(grown(box, 0.25 * (trial % 4 - 1)));
      }
    }
    const Target joined = dissolved(target);
    const Geos::Geometry expected = geos.unionOf(std::move(shapes), Budget());
    EXPECT_EQ(areaOf(joined), areaOf(Target{geos.polygonsOf(expected)})) << trial;
    EXPECT_TRUE(joined.lines.empty());
    for (const Polygon& polygon : joined.polygons)
      EXPECT_TRUE(geos.isEmpty(geos.difference(geos.polygon(polygon), expected))) << trial;
  }
}

}  // namespace
}  // namespace rectcover
