// Measures and transforms of a whole target.
#pragma once

#include <cstddef>
#include <optional>

#include "rectcover/solver.h"

namespace rectcover {

/// Calls `visit` with every vertex. The target may be const or not.
template <typename AnyTarget, typename Visit>
void forEachVertex(AnyTarget& target, Visit visit) {
  for (auto& polygon : target.polygons) {
    for (auto& point : polygon.shell) visit(point);
    for (auto& hole : polygon.holes) {
      for (auto& point : hole) visit(point);
    }
  }
  for (auto& line : target.lines) {
    for (auto& point : line) visit(point);
  }
  for (auto& point : target.points) visit(point);
}

Box boundsOf(const Target& target);
std::size_t vertexCount(const Target& target);
/// Whether it has more than one of polygons, lines and points, which only weights can compare.
inline bool isMixed(const Target& target) {
  return (target.polygons.empty() ? 0 : 1) + (target.lines.empty() ? 0 : 1) +
             (target.points.empty() ? 0 : 1) >
         1;
}
/// Positive for an anticlockwise ring.
double signedArea(const Ring& ring);
/// Overlapping polygons count twice.
double areaOf(const Target& target);
/// The contract's tolerance: 1e-9 of the longer side, and at least 8 units in the last place.
double toleranceOf(const Target& target);

/// Turns anticlockwise about (0, 0). Exact for multiples of 90 degrees.
Point rotated(Point point, double degrees);
Target rotated(Target target, double degrees);
inline Target shifted(Target target, double byX, double byY) {
  forEachVertex(target, [&](Point& point) { point = {point.x + byX, point.y + byY}; });
  return target;
}

/// The same point set, with polygons that meet joined so that all interiors are disjoint. The
/// others, and lines and points, are passed on untouched. A sliver that is too thin to be joined
/// becomes a line. Throws InvalidProblem for an invalid polygon and quotes the place, so call it
/// before the coordinates are shifted.
Target dissolved(Target target);
/// The same for polygons that the caller has found valid already. Empty after Cancel.
std::optional<Target> dissolvedWhenValid(Target target, Observer& observer);

}  // namespace rectcover
