#include "solver/methods/search/plain_grid.h"

#include <cmath>

namespace rectcover::search {
namespace {

constexpr double kMostCellsHalved = 16;

Box extentOf(const Residual& residual) {
  return residual.snappedOut(intersection(residual.region().bounds(), residual.window()));
}

/// Calls `visit` with blocks of needed cells while it returns true. A block counts columns to the
/// right and rows downwards.
template <typename Visit>
void forEachBlock(const Residual& residual, double width, double height, const Budget& budget,
                  Visit visit) {
  const Box bounds = extentOf(residual);
  if (isEmpty(bounds)) return;
  // What lies on a line of the grid belongs to the cell before it.
  const double slack = residual.slack() / 2;
  const auto boxOfCells = [&](const Box& cells) {
    return intersection(
        {bounds.x0 + cells.x0 * width + (cells.x0 > 0 ? slack : -slack),
         bounds.y1 - cells.y1 * height - slack, bounds.x0 + cells.x1 * width + slack,
         bounds.y1 - cells.y0 * height - (cells.y0 > 0 ? slack : -slack)},
        residual.window());
  };
  Budget uncounted;
  const auto isNeeded = [&](const Box& cells) {
    return residual.region().pointIn(boxOfCells(cells), uncounted).has_value();
  };
  // Where the region is sparse, this saves halving a block many times over.
  const auto shrunk = [&](const Box& cells) {
    if (areaOf(cells) <= kMostCellsHalved) return cells;
    const Box held = grown(residual.region().boundsWithin(boxOfCells(cells)), 4 * slack);
    if (isEmpty(held)) return cells;
    return intersection(cells, {std::floor((held.x0 - bounds.x0) / width),
                                std::floor((bounds.y1 - held.y1) / height),
                                std::floor((held.x1 - bounds.x0) / width) + 1,
                                std::floor((bounds.y1 - held.y0) / height) + 1});
  };
  std::vector<Box> open{
      {0, 0, std::floor(bounds.width() / width) + 1, std::floor(bounds.height() / height) + 1}};
  if (!isNeeded(open.back())) return;
  while (!open.empty() && !budget.stopped()) {
    const Box cells = open.back();
    open.pop_back();
    const bool tooManyToHalve = std::max(cells.x1, cells.y1) > 1e15;
    if (areaOf(cells) <= 1 || tooManyToHalve || residual.region().fills(boxOfCells(cells))) {
      if (!visit(cells)) return;
      continue;
    }
    Box first = cells;
    Box second = cells;
    if (cells.width() > cells.height()) {
      first.x1 = second.x0 = std::floor(centreOf(cells).x);
    } else {
      first.y1 = second.y0 = std::floor(centreOf(cells).y);
    }
    const bool needsFirst = isNeeded(first);
    const bool needsSecond = isNeeded(second);
    if (needsSecond) open.push_back(needsFirst ? second : shrunk(second));
    if (needsFirst) open.push_back(needsSecond ? first : shrunk(first));
  }
}

}  // namespace

double plainGridCount(const Residual& residual, double width, double height, double most,
                      const Budget& budget) {
  double count = 0;
  forEachBlock(residual, width, height, budget,
               [&](const Box& cells) { return (count += areaOf(cells)) <= most; });
  return count;
}

Placements plainGridCover(const Residual& residual, const OrientedSize& shape,
                          const Budget& budget) {
  const Box bounds = extentOf(residual);
  Placements cover;
  forEachBlock(residual, shape.width, shape.height, budget, [&](const Box& cells) {
    for (std::int64_t i = 0; i < std::llround(areaOf(cells)); ++i) {
      const std::int64_t row = i / std::llround(cells.width());
      const std::int64_t column = i % std::llround(cells.width());
      const double x = bounds.x0 + (cells.x0 + static_cast<double>(column)) * shape.width;
      const double y = bounds.y1 - (cells.y0 + static_cast<double>(row) + 1) * shape.height;
      cover.push_back(placed(shape, residual.boxAt(x, y, shape.width, shape.height)));
    }
    return true;
  });
  return cover;
}

}  // namespace rectcover::search
