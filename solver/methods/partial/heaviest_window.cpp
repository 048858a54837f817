#include "solver/methods/partial/heaviest_window.h"

#include <algorithm>
#include <cmath>

#include "solver/methods/raster/window_sums.h"

namespace rectcover::partial {

Span windowOf(const OrientedSize& shape, const Lattice& lattice) {
  return {static_cast<std::int64_t>(std::ceil(shape.width / lattice.stepX)),
          static_cast<std::int64_t>(std::ceil(shape.height / lattice.stepY))};
}

// Between four neighbouring places on the lattice, the load of the even cells is bilinear, and so
// highest at one of the four. All that the window meets there lies within one cell of that place,
// so the uneven cells are counted in a window that is one cell larger all round.
double heaviestWindow(const WorthRaster& raster, std::span<const float> weights,
                      const OrientedSize& shape, Budget& budget) {
  constexpr double kTicks = 0x1p60;  // The weights add up to 1 at most.
  const Span window = windowOf(shape, raster.lattice);
  const Span wider{window.x + 2, window.y + 2};
  const raster::Raster places = raster.cells.dilated(wider);
  raster::Raster moved;
  for (std::int32_t row = 0; row < raster.cells.rows(); ++row) {
    for (const raster::CellRun run : raster.cells.runsOf(row))
      moved.add(row + 1, run.first + 1, run.end + 1);
  }
  std::vector<std::uint64_t> loads(places.cells());
  std::vector<std::uint64_t> ticks(weights.size());
  for (const bool even : {false, true}) {
    for (std::size_t place = 0; place < ticks.size(); ++place) {
      ticks[place] =
          raster.isEven[place] == even ? static_cast<std::int64_t>(weights[place] * kTicks) + 1 : 0;
    }
    const auto width = static_cast<std::size_t>(even ? window.x : wider.x);
    raster::WindowSums<std::uint64_t>().slide(
        even ? moved : raster.cells, [&](std::size_t place) { return ticks[place]; }, places,
        even ? window : wider, true,
        [&](std::int32_t, raster::CellRun run, const std::uint64_t* totals) {
          for (std::size_t i = 0; i < run.length(); ++i)
            loads[run.place + i] += totals[i + width] - totals[i];
        });
  }
  budget.spend(5 + static_cast<std::int64_t>((loads.size() + ticks.size()) / 130));
  return loads.empty() ? 0 : static_cast<double>(std::ranges::max(loads)) / kTicks;
}

}  // namespace rectcover::partial
