#include "solver/methods/exact/proof_grid.h"

#include <algorithm>
#include <cmath>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::exact {

ProofGrid::ProofGrid(const Instance& instance)
    : bounds_(grown(boundsOf(instance.target), instance.margin)), tolerance_(instance.tolerance) {
  const double farthest = std::max({-bounds_.x0, -bounds_.y0, bounds_.x1, bounds_.y1});
  // The second term keeps coordinates below 2^47 steps, where rounding is a small part of a step.
  const double wanted = std::max({tolerance_ / 256, farthest * 0x1p-46, 0x1p-400});
  usable_ = !isEmpty(bounds_) && wanted < 0x1p400;
  if (!usable_) return;
  exponent_ = std::ilogb(wanted);
  step_ = std::ldexp(1.0, exponent_);
}

GridPoint ProofGrid::nearest(Point point) const {
  return {std::llround(point.x / step_), std::llround(point.y / step_)};
}

Span ProofGrid::spanOf(const Size& size) const {
  // Dividing by the step is exact, and a rounded sum never falls below a whole number that the
  // true sum reaches. The cap is beyond any two witnesses.
  const auto steps = [&](double side) {
    return static_cast<std::int64_t>(std::min(side / step_ + tolerance_ / step_, 0x1p50)) + 2;
  };
  return {steps(size.width), steps(size.height)};
}

}  // namespace rectcover::exact
