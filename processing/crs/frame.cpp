#include "processing/crs/frame.h"

#include <cmath>
#include <numbers>
#include <utility>

#include "processing/base/geometry.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

Point unitVectorOf(Point vector, bool reversed) {
  const double length = std::hypot(vector.x, vector.y) * (reversed ? -1 : 1);
  // Adding 0 turns -0 into 0.
  return {vector.x / length + 0.0, vector.y / length + 0.0};
}

}  // namespace

Frame::Frame(Point alongX, Point alongY)
    : x_(unitVectorOf(alongX, alongX.x < 0 || (alongX.x == 0 && alongX.y < 0))),
      y_(unitVectorOf(alongY, x_.x * alongY.y < x_.y * alongY.x)) {}

double Frame::angle() const { return std::atan2(x_.y, x_.x) * 180 / std::numbers::pi; }

double Frame::stretch() const { return std::sqrt(1 + std::abs(x_.x * y_.x + x_.y * y_.y)); }

Point Frame::fromMap(Point point) const {
  return {point.x * y_.y - point.y * y_.x, point.y * x_.x - point.x * x_.y};
}

Target Frame::fromMap(Target target) const {
  if (isMap()) return target;
  forEachVertex(target, [&](Point& point) { point = fromMap(point); });
  // Rounding may push a hole through the shell that it touches.
  return repaired(std::move(target));
}

std::optional<Box> Frame::fromMap(const Box& box) const {
  if (x_.x * x_.y != 0 || y_.x * y_.y != 0) return {};
  return hull(boxOf(fromMap(Point{box.x0, box.y0})), boxOf(fromMap(Point{box.x1, box.y1})));
}

Point Frame::toMap(Point point) const {
  return {(point.x * x_.x + point.y * y_.x) / areaScale(),
          (point.x * x_.y + point.y * y_.y) / areaScale()};
}

Ring Frame::toMap(Ring ring) const {
  for (Point& point : ring) point = toMap(point);
  return ring;
}

Target Frame::toMap(Target target) const {
  forEachVertex(target, [&](Point& point) { point = toMap(point); });
  return target;
}

}  // namespace rectcover::host
