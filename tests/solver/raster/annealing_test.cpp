#include "solver/methods/raster/annealing.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "solver/base/lanes.h"
#include "solver/methods/raster/levelling.h"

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
  const std::vector<float> weights = levelledWeights(lp, budget);
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  EXPECT_GT(total, 24.5);
  EXPECT_LT(total, 25.001);
}

TEST(RasterLp, StepsAreTheSameForAnyThreadsAndVectors) {
  // A ring, and far above it a band. The bands of the threads cut through both.
  Raster cells;
  for (std::int32_t row = 0; row < 700; ++row) {
    if (row < 400) cells.add(row, row / 3, row > 100 && row < 250 ? 200 : 701 - row / 7);
    if (row < 400 || row > 600) cells.add(row, 333, 701 - row / 7);
  }
  const std::array shapes{WindowShape{{18, 13}, 1}, WindowShape{{37, 70}, 9}};
  const auto weightsWith = [&](unsigned threads, bool wide) {
    const FreshThreads crew(threads);
    Experiment experiment;
    experiment.edit<LaneParameters>().wide = wide;
    Budget budget(Budget::kEndless, nullptr, &experiment, &crew);
    RasterLp lp(cells, shapes, kBoundDynamics, budget);
    for (int step = 0; step < 4; ++step) lp.step(4, 0.1F, budget);
    return lp.weights();
  };
  const std::vector<float> alone = weightsWith(1, true);
  EXPECT_GT(std::ranges::max(alone), 2 * std::ranges::min(alone));
  EXPECT_TRUE(weightsWith(3, false) == alone);
}

TEST(Lanes, OneLaneForOtherCompilersSumsAsVectorsDo) {
  const auto totalsWith = [](auto lanes) {
    using Lanes = decltype(lanes);
    std::array<float, kMostLanes> values{1.5, 2, 3.9F, 4, 5, 6, 7, 8};
    typename Lanes::Words carry{};
    for (std::size_t i = 0; i < values.size(); i += Lanes::kCount) {
      const auto words = Lanes::toWords(loaded<typename Lanes::Floats>(&values.at(i)));
      store(&values.at(i), Lanes::toFloats(Lanes::runningTotals(words, carry)));
    }
    return values;
  };
  const std::array<float, kMostLanes> totals{1, 3, 6, 10, 15, 21, 28, 36};
  EXPECT_EQ(totalsWith(OneLane()), totals);
  EXPECT_EQ(totalsWith(UsualLanes()), totals);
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
