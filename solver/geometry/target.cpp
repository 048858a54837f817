#include "rectcover/target.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "rectcover/box.h"

namespace rectcover {
namespace {

Point directionOf(double degrees) {
  if (degrees == 0) return {1, degrees};
  const double reduced = std::remainder(degrees, 360.0);
  if (std::abs(reduced) == 90) return {0, reduced / 90};
  if (std::abs(reduced) == 180) return {-1, 0};
  const double radians = reduced * std::numbers::pi / 180;
  return {std::cos(radians), std::sin(radians)};
}

Point turnedTo(Point point, Point direction) {
  return {point.x * direction.x - point.y * direction.y,
          point.x * direction.y + point.y * direction.x};
}

}  // namespace

Box boundsOf(const Target& target) {
  Box bounds = kNoBox;
  forEachVertex(target, [&](Point point) { bounds = hull(bounds, boxOf(point)); });
  return bounds;
}

std::size_t vertexCount(const Target& target) {
  std::size_t count = 0;
  forEachVertex(target, [&](Point) { ++count; });
  return count;
}

double signedArea(const Ring& ring) {
  // A fan from the first vertex keeps its digits where coordinates are in the millions.
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    twice += (ring[i - 1].x - ring[0].x) * (ring[i].y - ring[0].y) -
             (ring[i].x - ring[0].x) * (ring[i - 1].y - ring[0].y);
  }
  return twice / 2;
}

double areaOf(const Target& target) {
  double area = 0;
  for (const Polygon& polygon : target.polygons) {
    area += std::abs(signedArea(polygon.shell));
    for (const Ring& hole : polygon.holes) area -= std::abs(signedArea(hole));
  }
  return area;
}

double toleranceOf(const Target& target) {
  const Box bounds = boundsOf(target);
  const double reach = std::max({-bounds.x0, bounds.x1, -bounds.y0, bounds.y1});
  const double lastPlace = std::nextafter(reach, kInfinity) - reach;
  return std::max(1e-9 * std::max(bounds.width(), bounds.height()), 8 * lastPlace);
}

Point rotated(Point point, double degrees) { return turnedTo(point, directionOf(degrees)); }

Target rotated(Target target, double degrees) {
  if (degrees == 0) return target;
  const Point direction = directionOf(degrees);
  forEachVertex(target, [&](Point& point) { point = turnedTo(point, direction); });
  return target;
}

std::array<Point, 4> corners(const Box& box, double angle) {
  const Point direction = directionOf(angle);
  return {turnedTo({box.x0, box.y0}, direction), turnedTo({box.x1, box.y0}, direction),
          turnedTo({box.x1, box.y1}, direction), turnedTo({box.x0, box.y1}, direction)};
}

}  // namespace rectcover
