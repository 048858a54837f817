#include "solver/model/overlaps.h"

#include <algorithm>
#include <cmath>

#include "rectcover/box.h"

namespace rectcover {

Overlaps::Overlaps(const Demands& demands, std::span<const Size> sizes, bool quarterTurns)
    : demands_(demands), quarterTurns_(quarterTurns) {
  Box range = kNoBox;
  for (const Size& size : sizes) {
    if (size.count == 0) continue;
    range = hull(range, boxOf(exact(size.width, size.height)));
    if (quarterTurns) range = hull(range, boxOf(exact(size.height, size.width)));
  }
  if (isEmpty(range)) range = boxOf(exact(0, 0));
  least_ = {range.x0, range.y0};
  most_ = {range.x1, range.y1};
}

Point Overlaps::roundedUp(Point overlap) const {
  if (!demands_.pixels) return overlap;
  // The inner boxes must share one lattice, so overlaps that differ do so by an even number.
  const auto whole = [pixels = least_ == most_ ? 1 : 2](double length, double step) {
    return pixels * step * std::ceil(length / (pixels * step) * (1 - 2e-9));
  };
  return {whole(overlap.x, demands_.pixels->stepX), whole(overlap.y, demands_.pixels->stepY)};
}

Size Overlaps::widestInner(Size size) const {
  Point lost = exact(size.width, size.height);
  if (quarterTurns_) {
    const Point turned = exact(size.height, size.width);
    lost = {std::min(lost.x, turned.y), std::min(lost.y, turned.x)};
  }
  size.width -= lost.x;
  size.height -= lost.y;
  return size;
}

Point Overlaps::factorsToHold(const Size& size, Point sides) const {
  const Point length = exact(0, 0);
  const Point share = demands_.laps.areShares ? exact(1, 1) : Point();
  return {(sides.x + length.x) / (size.width * (1 - share.x)),
          (sides.y + length.y) / (size.height * (1 - share.y))};
}

double Overlaps::vanishingFactor(const Size& size, double spare) const {
  const auto factorFor = [&](double width, double height) {
    const auto [x, y] = factorsToHold({width, height}, {spare, spare});
    return std::max(x, y);
  };
  const double upright = factorFor(size.width, size.height);
  return quarterTurns_ ? std::min(upright, factorFor(size.height, size.width)) : upright;
}

}  // namespace rectcover
