#include "solver/methods/raster/raster.h"

#include <algorithm>
#include <iterator>
#include <limits>
#include <utility>

#include "solver/base/disjoint_sets.h"

namespace rectcover::raster {
namespace {

/// The raster together with a copy that lies `rows` higher.
Raster smeared(const Raster& raster, std::int32_t rows) {
  Raster both;
  std::vector<CellRun> runs;
  for (std::int32_t row = 0; row < raster.rows() + rows; ++row) {
    runs.clear();
    std::ranges::merge(raster.runsOf(row), raster.runsOf(row - rows), std::back_inserter(runs), {},
                       &CellRun::first, &CellRun::first);
    for (const CellRun& run : runs) both.add(row, run.first, run.end);
  }
  return both;
}

}  // namespace

void Raster::add(std::int32_t row, std::int32_t first, std::int32_t end) {
  if (first >= end) return;
  columns_ = std::max(columns_, end);
  if (row < rows() && first <= runs_.back().end) {
    runs_.back().end = std::max(runs_.back().end, end);
    return;
  }
  firstRun_.resize(static_cast<std::size_t>(row) + 1, static_cast<std::uint32_t>(runs_.size()));
  runs_.push_back({first, end, static_cast<std::uint32_t>(cells())});
}

std::span<const CellRun> Raster::runsOf(std::int32_t row) const {
  if (row < 0 || row >= rows()) return {};
  const auto at = static_cast<std::size_t>(row);
  const std::size_t end = row + 1 == rows() ? runs_.size() : firstRun_[at + 1];
  return std::span(runs_).subspan(firstRun_[at], end - firstRun_[at]);
}

std::optional<std::size_t> Raster::placeOf(GridPoint cell) const {
  const std::span<const CellRun> runs = runsOf(static_cast<std::int32_t>(cell.y));
  const auto run = std::ranges::upper_bound(runs, cell.x, {}, &CellRun::end);
  if (run == runs.end() || cell.x < run->first) return std::nullopt;
  return run->place + static_cast<std::size_t>(cell.x - run->first);
}

Raster Raster::dilated(Span window) const {
  Raster wide;
  for (std::int32_t row = 0; row < rows(); ++row) {
    for (const CellRun& run : runsOf(row))
      wide.add(row, run.first, run.end + static_cast<std::int32_t>(window.x) - 1);
  }
  for (std::int64_t height = 1; height < window.y; height *= 2)
    wide = smeared(wide, static_cast<std::int32_t>(std::min(height, window.y - height)));
  return wide;
}

Raster Raster::touchingWindows(Span window) const {
  const Raster wide = dilated({window.x, 1});
  const Raster tall = dilated({1, window.y});
  Raster both;
  for (std::int32_t row = 0; row < rows(); ++row) {
    const std::span<const CellRun> others = tall.runsOf(row);
    for (const CellRun& run : wide.runsOf(row)) {
      for (auto other = std::ranges::upper_bound(others, run.first, {}, &CellRun::end);
           other != others.end() && other->first < run.end; ++other) {
        both.add(row, std::max(run.first, other->first), std::min(run.end, other->end));
      }
    }
  }
  return both;
}

std::vector<std::pair<GridPoint, Raster>> Raster::partsApart(Span window) const {
  // Two cells share a window only if their dilations meet, so it will do to join the runs of those.
  const Raster reach = dilated(window);
  const auto numberOf = [&](const CellRun& run) {
    return static_cast<std::size_t>(&run - reach.runs_.data());
  };
  const auto firstPast = [&](std::int32_t row, std::int32_t column) {
    return std::ranges::upper_bound(reach.runsOf(row), column, {}, &CellRun::end);
  };
  DisjointSets joined(reach.runCount());
  for (std::int32_t row = 1; row < reach.rows(); ++row) {
    for (const CellRun& run : reach.runsOf(row)) {
      for (auto below = firstPast(row - 1, run.first);
           below != reach.runsOf(row - 1).end() && below->first < run.end; ++below) {
        joined.join(numberOf(*below), numberOf(run));
      }
    }
  }

  constexpr auto kNoPart = std::numeric_limits<std::size_t>::max();
  std::vector<std::size_t> partOfRoot(joined.size(), kNoPart);
  std::vector<std::pair<GridPoint, Raster>> parts;
  const auto forEachRun = [&](auto visit) {
    for (std::int32_t row = 0; row < rows(); ++row) {
      for (const CellRun& run : runsOf(row)) {
        std::size_t& part = partOfRoot[joined.rootOf(numberOf(*firstPast(row, run.first)))];
        if (part == kNoPart) {
          part = parts.size();
          parts.push_back({{run.first, row}, {}});
        }
        visit(parts[part].first, parts[part].second, row, run);
      }
    }
  };
  forEachRun([](GridPoint& origin, Raster&, std::int32_t, const CellRun& run) {
    origin.x = std::min<std::int64_t>(origin.x, run.first);
  });
  forEachRun([](GridPoint origin, Raster& part, std::int32_t row, const CellRun& run) {
    const auto left = static_cast<std::int32_t>(origin.x);
    part.add(row - static_cast<std::int32_t>(origin.y), run.first - left, run.end - left);
  });
  return parts;
}

}  // namespace rectcover::raster
