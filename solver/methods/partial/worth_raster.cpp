#include "solver/methods/partial/worth_raster.h"

#include <algorithm>
#include <cmath>

#include "rectcover/target.h"
#include "solver/geometry/plane.h"
#include "solver/methods/raster/cell_size.h"

namespace rectcover::partial {
namespace {

/// What the part of an edge in one cell adds to that cell, and to each cell to its right.
struct Fragment {
  std::int32_t row = 0;
  std::int32_t column = 0;
  double own = 0;
  double onward = 0;
};

/// Calls `visit(column, row, first, last)` with the section of a segment in each unit cell.
template <typename Visit>
void forEachCellAlong(Point from, Point to, Visit visit) {
  auto column = static_cast<std::int32_t>(from.x);
  auto row = static_cast<std::int32_t>(from.y);
  const auto lastColumn = static_cast<std::int32_t>(to.x);
  const auto lastRow = static_cast<std::int32_t>(to.y);
  const auto leaves = [](std::int32_t at, std::int32_t last, double start, double end) {
    return at == last ? 2.0 : (at + (last > at ? 1 : 0) - start) / (end - start);
  };
  for (double first = 0;;) {
    const double sideways = leaves(column, lastColumn, from.x, to.x);
    const double upwards = leaves(row, lastRow, from.y, to.y);
    const double last = std::clamp(std::min(sideways, upwards), first, 1.0);
    visit(column, row, first, last);
    if (column == lastColumn && row == lastRow) return;
    first = last;
    if (sideways < upwards) {
      column += lastColumn > column ? 1 : -1;
    } else {
      row += lastRow > row ? 1 : -1;
    }
  }
}

std::vector<Fragment> fragmentsOf(const Worth& worth, const Lattice& lattice, Budget& budget) {
  const auto inCells = [&](Point point) {
    return Point{(point.x - lattice.origin.x) / lattice.stepX,
                 (point.y - lattice.origin.y) / lattice.stepY};
  };
  std::vector<Fragment> fragments;
  const auto add = [&](const Fragment& next) {
    if (fragments.empty() || fragments.back().row != next.row ||
        fragments.back().column != next.column)
      return fragments.push_back(next);
    fragments.back().own += next.own;
    fragments.back().onward += next.onward;
  };
  for (const Worth::Patch& patch : worth.patches) {
    const double full = patch.density * lattice.stepX * lattice.stepY;
    for (std::size_t i = 0; i < patch.ring.size() && !budget.stopped(); ++i) {
      const Point from = inCells(patch.ring[i]);
      const Point to = inCells(patch.ring[(i + 1) % patch.ring.size()]);
      forEachCellAlong(from, to,
                       [&](std::int32_t column, std::int32_t row, double first, double last) {
                         const double onward = full * (from.y - to.y) * (last - first);
                         const double x = from.x + (to.x - from.x) * (first + last) / 2;
                         add({row, column, onward * (column + 1 - x), onward});
                       });
    }
  }
  for (const Worth::Stroke& stroke : worth.strokes) {
    if (budget.stopped()) break;
    forEachCellAlong(inCells(stroke.from), inCells(stroke.to),
                     [&](std::int32_t column, std::int32_t row, double first, double last) {
                       add({row, column, stroke.worth * (last - first), 0});
                     });
  }
  if (budget.stopped()) return {};
  std::ranges::stable_sort(fragments, {}, [](const Fragment& fragment) {
    return std::int64_t{fragment.row} << 32 | fragment.column;
  });
  budget.spend(1 + std::ssize(fragments) / 8);
  return fragments;
}

}  // namespace

WorthSpread::WorthSpread(const Worth& worth) {
  const auto addSegment = [&](Point from, Point to) {
    bounds = hull(bounds, hull(boxOf(from), boxOf(to)));
    travel = {travel.x + std::abs(to.x - from.x), travel.y + std::abs(to.y - from.y)};
  };
  for (const auto& [ring, density, feature] : worth.patches) {
    area += signedArea(ring) * (density < 0 ? -1 : 1);
    for (std::size_t i = 0; i < ring.size(); ++i) addSegment(ring[i], ring[(i + 1) % ring.size()]);
  }
  for (const Worth::Stroke& stroke : worth.strokes) addSegment(stroke.from, stroke.to);
  points = static_cast<double>(worth.patches.size() + worth.strokes.size());
}

double WorthSpread::cellsOf(Point cell) const {
  const double inBounds = (bounds.width() / cell.x + 2) * (bounds.height() / cell.y + 2);
  const double along = travel.x / cell.x + travel.y / cell.y;
  if (std::max(inBounds, 10 * along) > raster::kMostCellsInBounds) return kInfinity;
  return std::min(inBounds, area / (cell.x * cell.y) + along + points);
}

WorthRaster rasterOf(const Worth& worth, const Lattice& lattice, Budget& budget) {
  WorthRaster result{lattice, {}, {}, {}};
  const auto add = [&](std::int32_t row, std::int32_t first, std::int32_t end, double value,
                       bool isEven) {
    if (first >= end) return;
    result.cells.add(row, first, end);
    result.values.resize(result.cells.cells(), static_cast<float>(value));
    result.isEven.resize(result.cells.cells(), isEven);
  };
  const std::vector<Fragment> fragments = fragmentsOf(worth, lattice, budget);
  double onward = 0;
  double noise = 0;  // What rounding may have left of the sums.
  for (auto at = fragments.begin(); at != fragments.end();) {
    const std::int32_t row = at->row;
    const std::int32_t column = at->column;
    double own = onward;
    for (; at != fragments.end() && at->row == row && at->column == column; ++at) {
      own += at->own;
      onward += at->onward;
      noise += 1e-11 * std::abs(at->onward);
    }
    if (own > noise) add(row, column, column + 1, own, false);
    if (at == fragments.end() || at->row != row) {
      onward = noise = 0;
    } else if (onward > noise) {
      add(row, column + 1, at->column, onward, true);
    }
  }
  budget.spend(1 + std::ssize(result.values) / 500);
  return result;
}

}  // namespace rectcover::partial
