// The raster's relaxation of covering in part. A cell may stay bare at a price in proportion to its
// worth, and that price is steered until the shares spend the budget or reach the quota.
#pragma once

#include <optional>
#include <vector>

#include "solver/base/stock.h"
#include "solver/methods/partial/worth_raster.h"
#include "solver/methods/raster/raster_lp.h"
#include "solver/methods/search/best_part.h"

namespace rectcover::partial {

struct PartLpParameters {
  double integralGain = 0.08;
  double proportionalGain = 0.5;
};

/// No rectangles cover more than they would in this easier problem.
struct RelaxedPart {
  RelaxedPart(Worth all, Stock sizes, std::vector<Box> locks);

  /// Whether the shapes in stock are few, and each has a price.
  [[nodiscard]] bool suitsRaster() const;
  /// About the size of the work on a raster with so many cells along the longest sides.
  [[nodiscard]] double cellsAt(double perSide) const;
  /// With about so many cells, on which each side is a little less than whole cells.
  [[nodiscard]] Lattice latticeAt(double perSide) const;
  /// Without the cells that a locked rectangle meets.
  [[nodiscard]] WorthRaster rasterOn(const Lattice& lattice, Budget& budget) const;

  Worth worth;
  Stock stock;              ///< Each shape as large as the part of it that can count.
  std::vector<Box> locked;  ///< The same for the locked rectangles.
  WorthSpread spread;
  std::vector<OrientedSize> shapes;  ///< Those in stock.
};

class PartLp {
 public:
  /// The raster must have cells. Each window is `extra` cells wider and higher than its shape.
  /// `scale` is the weight that a unit of worth allows at first, or 0 for a guess.
  PartLp(const RelaxedPart& problem, WorthRaster cells, std::int64_t extra,
         const raster::RasterDynamics& dynamics, double scale, Budget& budget);

  /// See RasterLp::step().
  void step(const search::Aim& aim, float pace, float discount, Budget& budget);
  /// What a unit of price is worth.
  [[nodiscard]] double rate() const { return 1 / (scale_ * dearest_); }
  [[nodiscard]] double scale() const { return scale_; }

  const WorthRaster worth;
  raster::RasterLp lp;

 private:
  double dearest_;
  double scale_;
};

}  // namespace rectcover::partial
