#include "solver/methods/raster/strips.h"

#include <algorithm>

#include "solver/base/lanes.h"

namespace rectcover::raster {

Strips::Strips(const Raster& raster, Span block) : block_(block) {
  const auto unit = static_cast<std::int32_t>(std::max<std::int64_t>(block.x, kMostLanes));
  std::vector<CellRun> runs;
  for (std::int32_t strip = 0; strip * height() < raster.rows(); ++strip) {
    runs.clear();
    for (std::int32_t row = 0; row < height(); ++row) {
      for (const CellRun run : raster.runsOf(strip * height() + row)) runs.push_back(run);
    }
    std::ranges::sort(runs, {}, &CellRun::first);
    for (const CellRun run : runs)
      runs_.add(strip, run.first / unit * unit, (run.end + unit - 1) / unit * unit);
  }
  size_ = runs_.cells() * rows();
}

template <typename Visit>
void Strips::forEachRun(const Raster& raster, Visit visit) const {
  for (std::int32_t row = 0; row < raster.rows(); ++row) {
    auto wide = runsOf(row / height()).begin();
    for (const CellRun run : raster.runsOf(row)) {
      while (wide->end <= run.first) ++wide;
      visit(run,
            placeOf(*wide, row % height()) + static_cast<std::size_t>(run.first - wide->first));
    }
  }
}

std::vector<float> Strips::packed(const Raster& raster, std::span<const float> values) const {
  std::vector<float> result(size());
  forEachRun(raster, [&](CellRun run, std::size_t place) {
    std::copy_n(&values[run.place], run.length(), &result[place]);
  });
  return result;
}

std::vector<float> Strips::unpacked(const Raster& raster, std::span<const float> values) const {
  std::vector<float> result(raster.cells());
  forEachRun(raster, [&](CellRun run, std::size_t place) {
    std::copy_n(&values[place], run.length(), &result[run.place]);
  });
  return result;
}

std::vector<std::int32_t> Strips::bands(std::size_t most) const {
  std::vector<std::int32_t> firsts{0};
  for (std::int32_t strip = 1; strip < count(); ++strip) {
    const std::span<const CellRun> runs = runsOf(strip);
    if (!runs.empty() && runs.front().place * most >= firsts.size() * runs_.cells())
      firsts.push_back(strip);
  }
  firsts.push_back(count());
  return firsts;
}

}  // namespace rectcover::raster
