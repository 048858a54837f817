#pragma once

#include <span>

#include "rectcover/box.h"

namespace rectcover {

/// Calls `visit(points, isRing)` with each ring, each line, and each point as a line of one vertex.
template <typename Visit>
void forEachPath(const Target& target, Visit visit) {
  using Points = std::span<const Point>;
  for (const Polygon& polygon : target.polygons) {
    visit(Points(polygon.shell), true);
    for (const Ring& hole : polygon.holes) visit(Points(hole), true);
  }
  for (const Line& line : target.lines) visit(Points(line), false);
  for (const Point& point : target.points) visit(Points(&point, 1), false);
}

inline void append(const Target& feature, Target& target) {
  target.polygons.insert(target.polygons.end(), feature.polygons.begin(), feature.polygons.end());
  target.lines.insert(target.lines.end(), feature.lines.begin(), feature.lines.end());
  target.points.insert(target.points.end(), feature.points.begin(), feature.points.end());
}

inline Target allOf(std::span<const Target> features) {
  Target target;
  for (const Target& feature : features) append(feature, target);
  return target;
}

inline Box boundsOfPath(std::span<const Point> path) {
  Box bounds = kNoBox;
  for (const Point& point : path) bounds = hull(bounds, boxOf(point));
  return bounds;
}

}  // namespace rectcover
