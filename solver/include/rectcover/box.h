// Small operations on axis-parallel boxes.
#pragma once

#include <algorithm>
#include <limits>

#include "rectcover/solver.h"

namespace rectcover {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// Holds nothing, and is neutral in hull().
inline constexpr Box kNoBox{kInfinity, kInfinity, -kInfinity, -kInfinity};
inline constexpr Box kPlane{-kInfinity, -kInfinity, kInfinity, kInfinity};

/// A point or a segment is not empty.
inline bool isEmpty(const Box& box) { return box.x0 > box.x1 || box.y0 > box.y1; }
inline double areaOf(const Box& box) { return box.width() * box.height(); }
inline Point centreOf(const Box& box) { return {(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2}; }
inline Box boxOf(Point point) { return {point.x, point.y, point.x, point.y}; }

inline Box boxAround(Point centre, double width, double height) {
  return {centre.x - width / 2, centre.y - height / 2, centre.x + width / 2, centre.y + height / 2};
}
inline Box grown(const Box& box, double byX, double byY) {
  return {box.x0 - byX, box.y0 - byY, box.x1 + byX, box.y1 + byY};
}
inline Box grown(const Box& box, double by) { return grown(box, by, by); }
inline Box shifted(const Box& box, double byX, double byY) {
  return {box.x0 + byX, box.y0 + byY, box.x1 + byX, box.y1 + byY};
}
inline Box hull(const Box& a, const Box& b) {
  return {std::min(a.x0, b.x0), std::min(a.y0, b.y0), std::max(a.x1, b.x1), std::max(a.y1, b.y1)};
}
inline Box intersection(const Box& a, const Box& b) {
  return {std::max(a.x0, b.x0), std::max(a.y0, b.y0), std::min(a.x1, b.x1), std::min(a.y1, b.y1)};
}
/// Touching counts.
inline bool meets(const Box& a, const Box& b) {
  return a.x0 <= b.x1 && b.x0 <= a.x1 && a.y0 <= b.y1 && b.y0 <= a.y1;
}
inline bool contains(const Box& outer, const Box& inner) {
  return outer.x0 <= inner.x0 && inner.x1 <= outer.x1 && outer.y0 <= inner.y0 &&
         inner.y1 <= outer.y1;
}
inline bool contains(const Box& box, Point point) { return contains(box, boxOf(point)); }

}  // namespace rectcover
