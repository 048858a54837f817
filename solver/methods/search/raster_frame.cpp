#include "solver/methods/search/raster_frame.h"

#include <algorithm>
#include <cmath>

#include "solver/methods/raster/cell_size.h"

namespace rectcover::search {

using raster::Rounding;

RasterFrame::RasterFrame(const Residual& residual, const Stock& stock, Point typical,
                         double cellsPerSide, Random& random)
    : residual_(residual) {
  const Point finest{typical.x / cellsPerSide, typical.y / cellsPerSide};
  for (const OrientedSize& shape : stock.shapes()) {
    if (stock.left(shape.row) > 0 && shape.width >= finest.x && shape.height >= finest.y)
      shapes_.push_back(shape);
  }
  const auto isOdd = [&](const OrientedSize& shape) {
    return stock.price(shape.row) <= 0 ||
           std::max(shape.width / typical.x, shape.height / typical.y) > raster::kLongestWindow;
  };
  if (shapes_.empty() || shapes_.size() > raster::kMostRasterShapes ||
      std::ranges::any_of(shapes_, isOdd)) {
    return;
  }
  const auto cellAlong = [&](double OrientedSize::*side, double least) {
    std::vector<double> sides;
    for (const OrientedSize& shape : shapes_) sides.push_back(shape.*side);
    return raster::cellSideFor(sides, least, Rounding::Down);
  };
  cell_ = {cellAlong(&OrientedSize::width, finest.x), cellAlong(&OrientedSize::height, finest.y)};
  const auto held = [](double side, double cell) {
    return static_cast<std::int64_t>(raster::cellsAlong(side, cell, Rounding::Down));
  };
  std::erase_if(shapes_, [&](const OrientedSize& shape) {
    return held(shape.width, cell_.x) == 0 || held(shape.height, cell_.y) == 0;
  });
  for (const OrientedSize& shape : shapes_) {
    windows_.push_back(
        {{held(shape.width, cell_.x), held(shape.height, cell_.y)}, stock.price(shape.row)});
  }
  const Box bounds = residual.bounds();
  origin_ = {bounds.x0 - random.between(0, cell_.x), bounds.y0 - random.between(0, cell_.y)};
}

raster::Raster RasterFrame::cellsMet(Budget& budget) const {
  raster::Raster cells;
  const Box bounds = residual_.bounds();
  if (windows_.empty() || isEmpty(bounds)) return cells;
  const double columns = std::floor((bounds.x1 - origin_.x) / cell_.x) + 1;
  const double rows = std::floor((bounds.y1 - origin_.y) / cell_.y) + 1;
  // Padded, since a raster that is long and thin still takes memory for each column.
  const Span window = windows_.front().cells;
  const double pad = 2 * static_cast<double>(window.x + window.y);
  if ((columns + pad) * (rows + pad) > raster::kMostCellsInBounds) return cells;
  for (std::int32_t row = 0; row < rows && !budget.stopped(); ++row)
    addCellsMet(row, 0, static_cast<std::int32_t>(columns), cells, budget);
  return cells;
}

void RasterFrame::addCellsMet(std::int32_t row, std::int32_t first, std::int32_t end,
                              raster::Raster& cells, Budget& budget) const {
  const Box box{origin_.x + first * cell_.x, origin_.y + row * cell_.y, origin_.x + end * cell_.x,
                origin_.y + (row + 1) * cell_.y};
  budget.spend(residual_.workOfQuestion());
  if (isEmpty(residual_.boundsWithin(box))) return;
  const auto meetsBox = [&](const Box& fixed) { return meets(fixed, box); };
  if (end - first == 1 || (contains(residual_.window(), box) && residual_.region().fills(box) &&
                           std::ranges::none_of(residual_.fixedNear(box), meetsBox))) {
    return cells.add(row, first, end);
  }
  const std::int32_t middle = first + (end - first) / 2;
  addCellsMet(row, first, middle, cells, budget);
  addCellsMet(row, middle, end, cells, budget);
}

Placement RasterFrame::placementAt(std::size_t window, GridPoint cell) const {
  const OrientedSize& shape = shapes_[window];
  const auto lowSide = [](std::int64_t last, std::int64_t count, double step, double side) {
    return (static_cast<double>(2 * (last + 1) - count) * step - side) / 2;
  };
  const Span cells = windows_[window].cells;
  return placed(shape, residual_.boxAt(origin_.x + lowSide(cell.x, cells.x, cell_.x, shape.width),
                                       origin_.y + lowSide(cell.y, cells.y, cell_.y, shape.height),
                                       shape.width, shape.height));
}

}  // namespace rectcover::search
