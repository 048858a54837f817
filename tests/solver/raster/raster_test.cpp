#include "solver/methods/raster/raster.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

#include "solver/base/random.h"
#include "solver/methods/raster/cell_size.h"
#include "solver/methods/raster/window_sums.h"

namespace rectcover::raster {
namespace {

using Cells = std::set<std::pair<std::int64_t, std::int64_t>>;

Raster scattered(Random& random) {
  const double density = random.between(0.02, 0.7);
  Raster raster;
  for (std::int32_t row = 0; row < 14; ++row) {
    for (std::int32_t column = 0; column < 17; ++column) {
      if (random.chance(density)) raster.add(row, column, column + 1);
    }
  }
  return raster;
}

Span anyWindow(Random& random) {
  return {static_cast<std::int64_t>(1 + random.below(6)),
          static_cast<std::int64_t>(1 + random.below(6))};
}

Cells cellsOf(const Raster& raster, GridPoint origin = {}) {
  Cells cells;
  raster.forEach([&](GridPoint cell, std::size_t place) {
    EXPECT_EQ(place, cells.size());
    EXPECT_EQ(raster.placeOf(cell), place);
    cells.emplace(origin.x + cell.x, origin.y + cell.y);
  });
  EXPECT_EQ(raster.cells(), cells.size());
  return cells;
}

/// The cells of the window whose upper right cell is `last`.
Cells heldBy(const Cells& cells, std::pair<std::int64_t, std::int64_t> last, Span window) {
  Cells held;
  for (const auto& [x, y] : cells) {
    if (x <= last.first && x > last.first - window.x && y <= last.second &&
        y > last.second - window.y) {
      held.emplace(x, y);
    }
  }
  return held;
}

TEST(Raster, DilatingFindsEveryWindowThatHoldsACell) {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    const Raster raster = scattered(random);
    const Span window = anyWindow(random);
    Cells expected;
    for (const auto& [x, y] : cellsOf(raster)) {
      for (std::int64_t i = 0; i < window.x * window.y; ++i)
        expected.emplace(x + i % window.x, y + i / window.x);
    }
    EXPECT_EQ(cellsOf(raster.dilated(window)), expected) << trial;
  }
}

TEST(Raster, SomeTouchingWindowHoldsAllThatAnyWindowDoes) {
  Random random(2);
  for (int trial = 0; trial < 12; ++trial) {
    const Raster raster = scattered(random);
    const Span window = anyWindow(random);
    const Cells cells = cellsOf(raster);
    std::vector<Cells> touching;
    for (const auto& last : cellsOf(raster.touchingWindows(window)))
      touching.push_back(heldBy(cells, last, window));
    for (const auto& last : cellsOf(raster.dilated(window))) {
      const Cells held = heldBy(cells, last, window);
      EXPECT_TRUE(std::ranges::any_of(
          touching, [&](const Cells& more) { return std::ranges::includes(more, held); }));
    }
  }
}

TEST(Raster, PartsShareNoWindowAndLoseNoCell) {
  Random random(3);
  std::size_t splits = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const Raster raster = scattered(random);
    const Span window = anyWindow(random);
    Cells earlier;
    for (const auto& [origin, part] : raster.partsApart(window)) {
      splits += earlier.empty() ? 0 : 1;
      const Cells own = cellsOf(part, origin);
      for (const auto& [x, y] : own) {
        const auto isNear = [&, x = x, y = y](const auto& other) {
          return std::abs(x - other.first) < window.x && std::abs(y - other.second) < window.y;
        };
        ASSERT_TRUE(std::ranges::none_of(earlier, isNear)) << trial;
      }
      earlier.insert(own.begin(), own.end());
    }
    EXPECT_EQ(earlier, cellsOf(raster)) << trial;
  }
  EXPECT_GT(splits, 100U);
}

TEST(WindowSums, AreExactEvenWhereTheRunningTotalsWrapRound) {
  Random random(4);
  for (int trial = 0; trial < 40; ++trial) {
    const Raster cells = scattered(random);
    const Raster windows = scattered(random);
    const Span window = anyWindow(random);
    const bool upperRight = trial % 2 == 0;
    const auto valueAt = [](std::size_t place) {
      return static_cast<std::uint32_t>(100'000'000 + place * place);
    };
    std::size_t seen = 0;
    const auto check = [&](std::int32_t row, CellRun run, const std::uint32_t* totals) {
      for (std::int64_t i = 0; i < run.end - run.first; ++i, ++seen) {
        const Span shift = upperRight ? Span{} : Span{window.x - 1, window.y - 1};
        std::uint64_t sum = 0;
        for (const auto& [x, y] :
             heldBy(cellsOf(cells), {run.first + i + shift.x, row + shift.y}, window))
          sum += valueAt(cells.placeOf({x, y}).value_or(0));
        EXPECT_EQ(totals[i + window.x] - totals[i], sum) << trial;
      }
    };
    WindowSums<std::uint32_t>().slide(cells, valueAt, windows, window, upperRight, check);
    EXPECT_EQ(seen, windows.cells());
  }
}

TEST(CellSize, ACoarserCellThatDividesBothSidesBeatsTheFinest) {
  for (const Rounding rounding : {Rounding::Up, Rounding::Down})
    EXPECT_DOUBLE_EQ(cellSideFor(std::array{112.0, 76.0}, 3.3, rounding), 4);
}

}  // namespace
}  // namespace rectcover::raster
