#pragma once

#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover {

/// The coordinates in which the engines work. The rectangles stand upright, and the target lies
/// near the origin, where it keeps its digits.
struct Frame {
  double angle = 0;
  Point origin;  ///< At that angle.

  [[nodiscard]] Target toFrame(Target target) const {
    return shifted(rotated(std::move(target), -angle), -origin.x, -origin.y);
  }
  [[nodiscard]] Point toFrame(Point point) const {
    const Point upright = rotated(point, -angle);
    return {upright.x - origin.x, upright.y - origin.y};
  }
  [[nodiscard]] Point toMap(Point point) const {
    return rotated({point.x + origin.x, point.y + origin.y}, angle);
  }
  /// These two are for boxes that stand at the angle already, as those of a Placement do.
  [[nodiscard]] Box toFrame(const Box& box) const { return shifted(box, -origin.x, -origin.y); }
  [[nodiscard]] Box toLayout(const Box& box) const { return shifted(box, origin.x, origin.y); }
};

}  // namespace rectcover
