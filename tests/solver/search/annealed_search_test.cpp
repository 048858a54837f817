#include "solver/methods/search/annealed_search.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "solver/methods/search/row_start.h"
#include "tests/solver/overlay.h"
#include "tests/solver/search/residuals.h"

namespace rectcover::search {
namespace {

/// Two combs at right angles. Rows follow the teeth of one, and cut across those of the other.
Target combs() {
  Target target;
  for (int tooth = 0; tooth < 6; ++tooth) {
    const double at = 1.3 * tooth;
    const double stagger = 0.37 * tooth;
    target.polygons.push_back({overlay::ringOf({-stagger, at, 7.8 - stagger, at + 0.85})});
    target.polygons.push_back({overlay::ringOf({8.3 + at, stagger, 9.15 + at, 7.8 + stagger})});
  }
  return target;
}

TEST(RasterFrame, AWindowsRectangleHoldsItsCells) {
  Random random(1);
  for (int trial = 0; trial < 10; ++trial) {
    const Target target{{{overlay::star(random, {}, 2, 4, 9)}}};
    const Residual residual = residualOf(target, trial % 2 == 0 ? 0 : 0.3);
    const Stock stock = stockOf({{random.between(1, 2), random.between(1, 2), kUnlimited}}, true);
    const RasterFrame frame(residual, stock, {1.5, 1.5}, 8, random);
    Budget budget;
    const raster::Raster cells = frame.cellsMet(budget);
    for (std::size_t shape = 0; shape < 2; ++shape) {
      // A plain grid of windows over the cells must cover the region.
      const Span size = frame.windows().at(shape).cells;
      std::vector<Box> boxes;
      cells.forEach([&](GridPoint cell, std::size_t) {
        const GridPoint last{cell.x - cell.x % size.x + size.x - 1,
                             cell.y - cell.y % size.y + size.y - 1};
        const Box box = frame.placementAt(shape, last).box;
        if (std::ranges::find(boxes, box) == boxes.end()) boxes.push_back(box);
      });
      EXPECT_TRUE(isEmpty(residual.within(kPlane, boxes).bounds())) << trial;
    }
  }
}

TEST(AnnealedSearch, LaysRowsInOnePlaceAndColumnsInAnother) {
  const Residual residual = residualOf(combs());
  const Stock stock = stockOf({{1, 1, kUnlimited}});
  Budget budget;
  const Placements rows =
      RowStart(residual, stock, 0, false, budget).best(50'000, budget).value_or(Placements{});
  ASSERT_GT(rows.size(), 97U);
  SharedCover incumbent(residual, stock, rows, [] {});
  LpPolisher polisher(nullptr);
  AnnealedSearch search(incumbent, polisher, AnnealedSearch::Attempts::One, {100'000, 1e6}, 1);
  EXPECT_FALSE(search.advance(budget));
  EXPECT_LE(incumbent.count(), 96U);
  EXPECT_TRUE(isEmpty(residual.within(kPlane, boxesOf(incumbent.best().layout)).bounds()));
}

}  // namespace
}  // namespace rectcover::search
