#pragma once

#include <algorithm>
#include <cmath>

#include "rectcover/solver.h"

namespace rectcover {

/// The nearest corner of a pixel.
inline Point snapped(Point point, const Lattice& pixels) {
  const auto& [origin, stepX, stepY] = pixels;
  return {origin.x + std::round((point.x - origin.x) / stepX) * stepX,
          origin.y + std::round((point.y - origin.y) / stepY) * stepY};
}

/// The smallest box of whole pixels that holds this one, give or take `slack`.
inline Box snappedOut(Box box, const Lattice& pixels, double slack) {
  const auto widen = [&](double& low, double& high, double origin, double step) {
    const double first = std::floor((low - origin + slack) / step);
    const double last = std::max(first, std::ceil((high - origin - slack) / step));
    low = origin + first * step;
    high = origin + last * step;
  };
  widen(box.x0, box.x1, pixels.origin.x, pixels.stepX);
  widen(box.y0, box.y1, pixels.origin.y, pixels.stepY);
  return box;
}

/// A millionth of a pixel beyond the tolerance is only rounding too.
inline bool isOnPixels(Point point, const Lattice& pixels, double tolerance) {
  const Point corner = snapped(point, pixels);
  return std::abs(point.x - corner.x) <= tolerance + 1e-6 * pixels.stepX &&
         std::abs(point.y - corner.y) <= tolerance + 1e-6 * pixels.stepY;
}

}  // namespace rectcover
