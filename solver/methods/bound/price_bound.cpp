#include "solver/methods/bound/price_bound.h"

#include <algorithm>

namespace rectcover::bound {

PriceBound::PriceBound(const Instance& instance, const std::vector<double>& costs,
                       std::size_t rectangles, std::size_t shapes, double price, double mostNodes,
                       std::uint64_t seed, const RasterBoundParameters& parameters)
    : points_(instance, costs, seed) {
  const bool isThin = instance.target.polygons.empty();
  if (parameters.enabled && !isThin &&
      areaBound(instance, std::vector<double>(costs.size(), 1)) >=
          (shapes > 1 ? parameters.fewestMixed : parameters.fewest)) {
    // So far, the points have only the bound by area.
    const bool isCompact = points_.value() >= parameters.leastCompact * price;
    raster_.emplace(instance, costs, mostNodes,
                    isCompact ? parameters.compactSteps : parameters.raggedSteps);
  }
  const double many = (isThin ? kThinForDenseStart : kAreaForDenseStart).first;
  isSlow_ = raster_ || static_cast<double>(rectangles) >= many;
}

bool PriceBound::advance(double bestKnownCost, Budget& budget) {
  const auto& parameters = budget.parameters<RasterBoundParameters>();
  points_.aimAt(bestKnownCost);
  if (!raster_ || raster_->finished()) {
    points_.advance(budget);
  } else {
    const std::int64_t before = budget.spent();
    const bool onRaster = points_.finished() || owedToRaster_ >= 0;
    onRaster ? raster_->advance(budget) : points_.advance(budget);
    const bool isAhead = raster_->value() >= points_.value() || !raster_->hasSolvedOnce();
    const double share = isAhead ? parameters.rasterShareAhead : parameters.rasterShareBehind;
    owedToRaster_ += static_cast<double>(budget.spent() - before) * (share - (onRaster ? 1 : 0));
  }
  return value() < bestKnownCost && (!points_.finished() || (raster_ && !raster_->finished()));
}

double PriceBound::value() const {
  return std::max(points_.value(), raster_ ? raster_->value() : 0);
}

}  // namespace rectcover::bound
