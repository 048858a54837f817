#include "solver/methods/bound/sample_grid.h"

#include <algorithm>
#include <cmath>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::bound {

SampleGrid::SampleGrid(const Instance& instance) : tolerance_(instance.tolerance) {
  const Box bounds = boundsOf(instance.target);
  const double span = std::max(bounds.width(), bounds.height()) + 2 * instance.margin;
  const double farthest = std::max({-bounds.x0, bounds.x1, -bounds.y0, bounds.y1});
  // The other two terms keep scaled coordinates finite and within 64 bits.
  scale_ = std::ldexp(1.0, 29 - std::ilogb(std::max({span, farthest * 0x1p-24, 0x1p-900})));
  margin_ = static_cast<std::int64_t>(instance.margin * scale_);
  const GridPoint low = snap({bounds.x0, bounds.y0});
  origin_ = {low.x - margin_, low.y - margin_};
  const GridPoint high = snap({bounds.x1, bounds.y1});
  extent_ = {high.x + margin_, high.y + margin_};
}

GridPoint SampleGrid::snap(Point point) const {
  return {std::llrint(point.x * scale_) - origin_.x, std::llrint(point.y * scale_) - origin_.y};
}

Point SampleGrid::pointAt(GridPoint spot) const {
  return {static_cast<double>(spot.x + origin_.x) / scale_,
          static_cast<double>(spot.y + origin_.y) / scale_};
}

Span SampleGrid::reachOf(double width, double height) const {
  const auto along = [&](double side, std::int64_t extent) {
    // Three units for the two spots, and one for the rounding of this sum.
    const double reach = std::floor((side + 2 * tolerance_) * scale_) + 4;
    return static_cast<std::int64_t>(std::min(reach, static_cast<double>(extent)));
  };
  return {along(width, extent_.x), along(height, extent_.y)};
}

}  // namespace rectcover::bound
