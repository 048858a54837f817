#include "solver/methods/search/repair.h"

#include "solver/methods/search/last_pass.h"
#include "solver/methods/search/shared_cover.h"
#include "solver/methods/search/starts.h"
#include "tests/solver/search/planted.h"
#include "tests/solver/search/residuals.h"

namespace rectcover::search {
namespace {

TEST(Repair, TurnsEachOfThePapersStartsIntoACover) {
  const Box box{0, 0, 120, 90};
  const Target target = problems::boxTarget(box);
  const Residual residual = residualOf(target);
  Random random(8);
  for (const Start start : {Start::Consecutive, Start::Grid, Start::Voronoi}) {
    const std::vector<Size> sizes = plantedSizes(box, 20, 1.06, random);
    const Stock stock = stockOf(sizes);
    LpPolisher polisher(
        std::make_shared<const Instance>(Instance{target, sizes, 0, false, toleranceOf(target)}));
    Budget budget;
    const Placements first =
        layStart(start, residual, largestShapes(stock, kInfinity, random), random, budget);
    EXPECT_GE(first.size(), 15);
    Repair repair(residual, stock, polisher, first, 1);
    repair.allow(100'000);
    ASSERT_EQ(repair.advance(budget), Repair::State::Covered);
    EXPECT_TRUE(problems::covers(target, repair.search().layout(), 0));
    EXPECT_TRUE(stock.holds(repair.search().layout()));
  }
}

TEST(SharedCover, RefusesAnExchangeThatAnEarlierOneWouldTurnIntoAGap) {
  const Placement left{.box = {0, 0, 4, 1}};
  const Placement right{.box = {2, 0, 6, 1}};
  SharedCover incumbent(residualOf(problems::boxTarget({1, 0, 5, 1})),
                        stockOf({{4, 1, kUnlimited}}), {left, right}, [] {});
  const Placement movedLeft{.box = {-2, 0, 2, 1}};
  const Placement movedRight{.box = {4, 0, 8, 1}};
  EXPECT_TRUE(incumbent.exchange({&left, 1}, {&movedLeft, 1}));
  EXPECT_FALSE(incumbent.exchange({&right, 1}, {&movedRight, 1}));
  EXPECT_FALSE(incumbent.exchange({&left, 1}, {}));
}

TEST(LastPass, DropsTheRedundantAndEvensOutTheOverlaps) {
  Placements cover;
  for (const double x : {0, 4, 8, 1}) cover.push_back({.box = {x, 0, x + 4, 3}});
  Budget budget;
  Placements even = evenOut(residualOf(problems::boxTarget({0, 0, 10, 2})),
                            stockOf({{4, 3, kUnlimited}}), cover, Freedom::Any, budget);
  ASSERT_EQ(even.size(), 3);
  std::ranges::sort(even, {}, [](const Placement& placement) { return placement.box.x0; });
  for (std::size_t i = 0; i < even.size(); ++i) {
    EXPECT_NEAR(even[i].box.x0, -0.5 + 3.5 * static_cast<double>(i), 1e-3);
    EXPECT_NEAR(even[i].box.y0, -0.5, 1e-3);
  }
}

TEST(Repair, OnlyATradeTurnsThreeSmallRectanglesIntoACheaperLargeOne) {
  const Residual residual = residualOf(problems::boxTarget({0, 0, 9, 1}));
  const std::vector<Size> sizes{{1, 1, kUnlimited}, {3, 1, kUnlimited}};
  const Stock stock(sizes, {3, 8}, false);
  Placements small;
  for (double x = 0; small.size() < 9; x += 1) small.push_back({0, {x, 0, x + 1, 1}});
  const auto coversOfTen = [&](bool trades) {
    int covers = 0;
    for (std::uint64_t seed = 1; seed <= 10; ++seed) {
      LpPolisher polisher(nullptr);
      Repair repair(residual, stock, polisher, small, seed);
      if (trades) repair.search().allowTrades();
      repair.search().capPrice(26.5);
      repair.allow(1000);
      Budget budget;
      covers += repair.advance(budget) == Repair::State::Covered ? 1 : 0;
      EXPECT_LE(stock.priceOf(repair.search().layout()), 26.5);
    }
    return covers;
  };
  EXPECT_EQ(coversOfTen(false), 0);
  EXPECT_GE(coversOfTen(true), 8);
}

}  // namespace
}  // namespace rectcover::search
