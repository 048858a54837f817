#include "solver/methods/raster/annealing.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace rectcover::raster {
namespace {

Raster block(std::int32_t columns, std::int32_t rows) {
  Raster raster;
  for (std::int32_t row = 0; row < rows; ++row) raster.add(row, 0, columns);
  return raster;
}

TEST(RasterLp, TheWeightsComeNearTheFewestWindows) {
  // By area 21.2 would do, but 25 cells lie so far apart that no two share a window.
  const std::array shapes{WindowShape{{10, 10}, 1}};
  Budget budget;
  RasterLp lp(block(46, 46), shapes, kBoundDynamics, budget);
  for (int step = 0; step < 600; ++step) lp.step(10, 0, budget);
  std::vector<float> weights = lp.weights();
  lp.levelOut(weights, budget);
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  EXPECT_GT(total, 24.5);
  EXPECT_LT(total, 25.001);
}

TEST(Annealing, FindsThePinwheelThatRowsMiss) {
  // Four windows of 18 x 12 tile a frame round a hole of 6 x 6. Rows take five or more.
  Raster frame;
  for (std::int32_t row = 0; row < 30; ++row) {
    frame.add(row, 0, row >= 12 && row < 18 ? 12 : 30);
    frame.add(row, 18, 30);
  }
  const std::array shapes{WindowShape{{18, 12}, 1}, WindowShape{{12, 18}, 1}};
  Budget budget;
  Annealing annealing(frame, shapes, 900, budget);
  ASSERT_TRUE(annealing.advance(budget));
  ASSERT_EQ(annealing.best().size(), 4U);
  frame.forEach([&](GridPoint cell, std::size_t) {
    EXPECT_TRUE(std::ranges::any_of(annealing.best(), [&](const ChosenWindow& window) {
      const Span size = shapes[window.shape].cells;
      const Span from{window.cell.x - cell.x, window.cell.y - cell.y};
      return from.x >= 0 && from.y >= 0 && from.x < size.x && from.y < size.y;
    }));
  });
}

}  // namespace
}  // namespace rectcover::raster
