#include "solver/methods/partial/summed_tiles.h"

#include <cmath>

namespace rectcover::partial {
namespace {

constexpr double kMostSums = 4e6;
constexpr double kMostTiles = 5e5;
constexpr double kCoarsestTiles = 5;  ///< Cells along a side.
constexpr std::int64_t kSidesInPitch = 2;

}  // namespace

std::optional<SummedTiles> SummedTiles::of(const Worth& worth, Point longest, double perSide,
                                           Budget& budget) {
  const WorthSpread spread(worth);
  const Point origin{spread.bounds.x0, spread.bounds.y0};
  const double sides =
      (spread.bounds.width() / longest.x + 1) * (spread.bounds.height() / longest.y + 1);
  const Point pitch{kSidesInPitch * longest.x, kSidesInPitch * longest.y};
  if (sides > kMostTiles * kSidesInPitch * kSidesInPitch || spread.cellsOf(pitch) > kMostSums)
    return std::nullopt;
  const auto inUse = static_cast<double>(
      rasterOf(worth, {origin, pitch.x, pitch.y}, budget).cells.dilated({2, 2}).cells());
  const double tiled = inUse * (kSidesInPitch + 1) * (kSidesInPitch + 1);
  perSide = std::floor(std::min(perSide, std::sqrt(kMostSums / std::min(sides, tiled))));
  const Lattice lattice{origin, longest.x / perSide, longest.y / perSide};
  if (perSide < kCoarsestTiles) return std::nullopt;
  const WorthRaster raster = rasterOf(worth, lattice, budget);
  const auto side = static_cast<std::int64_t>(perSide);
  if (budget.stopped()) return std::nullopt;
  if (sides <= tiled)
    return SummedTiles(raster, {0, 0}, {raster.cells.columns() + 1, raster.cells.rows() + 1},
                       budget);
  return SummedTiles(raster, {side + 1, side + 1}, {kSidesInPitch * side, kSidesInPitch * side},
                     budget);
}

SummedTiles::SummedTiles(const WorthRaster& raster, Span window, Span pitch, Budget& budget)
    : lattice_(raster.lattice),
      perUnit_{1 / lattice_.stepX, 1 / lattice_.stepY},
      pitch_(pitch),
      size_{pitch.x + window.x, pitch.y + window.y},
      count_{raster.cells.columns() / pitch.x + 1, raster.cells.rows() / pitch.y + 1},
      tiles_(static_cast<std::size_t>(count_.x * count_.y)) {
  // A spare column and row let a corner on the far edge be interpolated too.
  const std::int64_t stride = size_.x + 2;
  raster.cells.forEach([&](GridPoint cell, std::size_t place) {
    for (std::int64_t y = std::max<std::int64_t>(0, cell.y - window.y) / pitch.y;
         y * pitch.y <= cell.y; ++y) {
      for (std::int64_t x = std::max<std::int64_t>(0, cell.x - window.x) / pitch.x;
           x * pitch.x <= cell.x; ++x) {
        std::vector<float>& tile = tiles_[y * count_.x + x];
        tile.resize(stride * (size_.y + 2));
        tile[(cell.y - y * pitch.y + 1) * stride + cell.x - x * pitch.x + 1] = raster.values[place];
      }
    }
  });
  std::vector<double> columns;
  for (std::vector<float>& tile : tiles_) {
    if (tile.empty()) continue;
    columns.assign(stride, 0);
    for (auto row = tile.begin(); row != tile.end(); row += stride) {
      double total = 0;
      for (std::int64_t x = 0; x < stride; ++x)
        row[x] = static_cast<float>(total += columns[x] += row[x]);
    }
    budget.spend(std::ssize(tile) / 150);
  }
}

SummedTiles::Tile SummedTiles::tileFor(const Box& rectangle) const {
  const auto tileAt = [](double cells, std::int64_t pitch, std::int64_t count) {
    return static_cast<std::int64_t>(
        std::clamp(cells / static_cast<double>(pitch), 0.0, static_cast<double>(count - 1)));
  };
  const std::int64_t x =
      tileAt((rectangle.x0 - lattice_.origin.x) * perUnit_.x, pitch_.x, count_.x);
  const std::int64_t y =
      tileAt((rectangle.y0 - lattice_.origin.y) * perUnit_.y, pitch_.y, count_.y);
  const std::vector<float>& tile = tiles_[y * count_.x + x];
  if (tile.empty()) return {};
  return {tile.data(),
          *this,
          {lattice_.origin.x + static_cast<double>(x * pitch_.x) * lattice_.stepX,
           lattice_.origin.y + static_cast<double>(y * pitch_.y) * lattice_.stepY}};
}

}  // namespace rectcover::partial
