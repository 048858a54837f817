#pragma once

#include <vector>

#include "rectcover/box.h"
#include "solver/base/budget.h"
#include "solver/geometry/worth.h"
#include "solver/methods/raster/raster.h"

namespace rectcover::partial {

/// The exact worth of each cell that has any.
struct WorthRaster {
  Lattice lattice;  ///< Its origin is the lower left corner of cell (0, 0).
  raster::Raster cells;
  std::vector<float> values;  ///< For each cell, as is the next.
  std::vector<bool> isEven;   ///< No edge or stroke passes through it.

  [[nodiscard]] Box boxOf(GridPoint cell) const {
    const auto& [origin, stepX, stepY] = lattice;
    return shifted({0, 0, stepX, stepY}, origin.x + stepX * static_cast<double>(cell.x),
                   origin.y + stepY * static_cast<double>(cell.y));
  }
};

/// What is known of the worth's shape before a raster is made.
struct WorthSpread {
  explicit WorthSpread(const Worth& worth);
  /// About how many cells of these sides have worth; infinite if their bounds are too large.
  [[nodiscard]] double cellsOf(Point cell) const;

  Box bounds = kNoBox;
  double area = 0;
  Point travel;  ///< Along all edges and strokes.
  double points = 0;
};

/// The lattice's origin must lie below and to the left of all worth. Empty if the budget is
/// stopped.
WorthRaster rasterOf(const Worth& worth, const Lattice& lattice, Budget& budget);

}  // namespace rectcover::partial
