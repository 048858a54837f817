#include "solver/search/plain_grid.h"

#include <cmath>

namespace rectcover::search {
namespace {

/// `cells` counts columns to the right and rows downwards.
template <typename BoxOf>
void countCells(const Region& region, const Box& cells, const BoxOf& boxOfCells, double most,
                double& count) {
  const Box box = boxOfCells(cells);
  if (count > most || isEmpty(region.boundsWithin(box))) return;
  if (areaOf(cells) <= 1 || region.fills(box)) {
    count += areaOf(cells);
    return;
  }
  Box first = cells;
  Box second = cells;
  if (cells.width() > cells.height()) {
    first.x1 = second.x0 = std::floor(centreOf(cells).x);
  } else {
    first.y1 = second.y0 = std::floor(centreOf(cells).y);
  }
  countCells(region, first, boxOfCells, most, count);
  countCells(region, second, boxOfCells, most, count);
}

}  // namespace

double plainGridCount(const Residual& residual, double width, double height, double most) {
  const Box bounds =
      residual.snappedOut(intersection(residual.region().bounds(), residual.window()));
  if (isEmpty(bounds)) return 0;
  // Ground on a line of the grid belongs to the cell before it.
  const double slack = residual.slack() / 2;
  const auto boxOfCells = [&](const Box& cells) {
    return intersection(
        {bounds.x0 + cells.x0 * width + (cells.x0 > 0 ? slack : -slack),
         bounds.y1 - cells.y1 * height - slack, bounds.x0 + cells.x1 * width + slack,
         bounds.y1 - cells.y0 * height - (cells.y0 > 0 ? slack : -slack)},
        residual.window());
  };
  const Box cells{0, 0, std::floor(bounds.width() / width) + 1,
                  std::floor(bounds.height() / height) + 1};
  if (std::max(cells.x1, cells.y1) > 1e15) return areaOf(cells);
  double count = 0;
  countCells(residual.region(), cells, boxOfCells, most, count);
  return count;
}

}  // namespace rectcover::search
