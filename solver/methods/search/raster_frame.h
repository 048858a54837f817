#pragma once

#include <vector>

#include "solver/base/budget.h"
#include "solver/base/random.h"
#include "solver/base/stock.h"
#include "solver/methods/raster/raster_lp.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

/// A raster over a region, on which each of the stock's shapes covers a window of whole cells.
class RasterFrame {
 public:
  /// A rectangle of `typical` sides is at most `cellsPerSide` across. The cells begin at a random
  /// place. The residual must outlive the frame.
  RasterFrame(const Residual& residual, const Stock& stock, Point typical, double cellsPerSide,
              Random& random);

  [[nodiscard]] const std::vector<raster::WindowShape>& windows() const { return windows_; }
  /// The cells that hold anything of the region. None if it or the stock does not suit a raster.
  [[nodiscard]] raster::Raster cellsMet(Budget& budget) const;
  /// The rectangle over one of windows(), which has this upper right cell.
  [[nodiscard]] Placement placementAt(std::size_t window, GridPoint cell) const;

 private:
  void addCellsMet(std::int32_t row, std::int32_t first, std::int32_t end, raster::Raster& cells,
                   Budget& budget) const;

  const Residual& residual_;
  Point origin_;
  Point cell_;
  std::vector<OrientedSize> shapes_;
  std::vector<raster::WindowShape> windows_;
};

}  // namespace rectcover::search
