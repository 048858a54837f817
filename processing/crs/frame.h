#pragma once

#include <optional>

#include "rectcover/solver.h"

namespace rectcover::host {

/// Coordinates in which shapes with sides in two given directions, such as a raster's pixels, are
/// upright boxes. The distance from any point to such a side is the same as on the map. If the
/// directions are perpendicular, so is every other distance.
class Frame {
 public:
  /// The map's own coordinates.
  Frame() = default;
  /// The directions must not be parallel. Either may be reversed, so that nothing is mirrored or
  /// upside down.
  Frame(Point alongX, Point alongY);

  [[nodiscard]] bool isMap() const { return x_ == Point{1, 0} && y_ == Point{0, 1}; }
  /// Of its x axis, in degrees anticlockwise: above -90 and at most 90.
  [[nodiscard]] double angle() const;
  /// The most by which a length in the frame exceeds that on the map, as a factor.
  [[nodiscard]] double stretch() const;
  /// An area in the frame over that on the map.
  [[nodiscard]] double areaScale() const { return x_.x * y_.y - x_.y * y_.x; }

  [[nodiscard]] Point fromMap(Point point) const;
  /// The polygons stay valid.
  [[nodiscard]] Target fromMap(Target target) const;
  /// Empty if the box does not stay upright.
  [[nodiscard]] std::optional<Box> fromMap(const Box& box) const;
  [[nodiscard]] Point toMap(Point point) const;
  [[nodiscard]] Ring toMap(Ring ring) const;
  [[nodiscard]] Target toMap(Target target) const;

 private:
  Point x_{1, 0};  ///< The axes on the map, each of length 1.
  Point y_{0, 1};
};

}  // namespace rectcover::host
