#include "solver/methods/search/rows.h"

#include "solver/methods/search/plain_grid.h"
#include "tests/solver/search/residuals.h"

namespace rectcover::search {
namespace {

Placements rowsOver(const Target& target, double margin, Size size, RowPlan plan) {
  const Stock stock = stockOf({size});
  Budget budget;
  return coverByRows(residualOf(target, margin), stock, stock.shapes(), plan, budget)
      .value_or(Placements{});
}

TEST(Rows, CoverPolygonsLinesAndPointsInEveryDirection) {
  Random random(3);
  for (int trial = 0; trial < 48; ++trial) {
    const Target target = overlay::randomTarget(random);
    const double margin = trial % 3 == 0 ? 0.7 : 0;
    const RowPlan plan{trial % 2 == 0, trial % 4 < 2, trial % 8 < 4 ? 1 : 8};
    const Placements rows =
        rowsOver(target, margin, {random.between(2, 6), random.between(2, 6)}, plan);
    EXPECT_TRUE(problems::covers(target, rows, 0, margin)) << trial;
  }
}

TEST(Rows, KeepGroundThatLiesOnTheirBaseline) {
  const Target target{.lines = {{{40, 0}, {50, 0}}}, .points = {{0, 20}, {100, 54}}};
  EXPECT_EQ(rowsOver(target, 0, {5, 5}, {}).size(), 4);
}

TEST(Rows, NeverTakeMoreThanThePlainGrid) {
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    const Target target = overlay::randomTarget(random);
    const Size size{random.between(1, 6), random.between(1, 6)};
    EXPECT_LE(rowsOver(target, 0, size, {}).size(),
              plainGridCount(residualOf(target), size.width, size.height, 1e9));
  }
}

TEST(PlainGrid, CountsOnlyTheCellsThatAreNeeded) {
  const Target triangle{.polygons = {{{{0, 0}, {4, 4}, {0, 4}}}}};
  EXPECT_EQ(plainGridCount(residualOf(problems::boxTarget({0, 0, 1, 1})), 0.1, 0.25, 1e9), 40);
  EXPECT_EQ(plainGridCount(residualOf(triangle), 3, 3, 1e9), 3);
}

}  // namespace
}  // namespace rectcover::search
