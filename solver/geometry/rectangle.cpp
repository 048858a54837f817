#include "rectcover/rectangle.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover {
namespace {

constexpr double kShapeSlack = 1e-3;
/// A preferred angle must fit far better than that, or it would hide a small turn.
constexpr double kAngleSlack = 1e-7;

double angleOfLongestEdge(const Ring& ring) {
  Point longest;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point& next = ring[(i + 1) % ring.size()];
    const Point edge{next.x - ring[i].x, next.y - ring[i].y};
    if (std::hypot(edge.x, edge.y) > std::hypot(longest.x, longest.y)) longest = edge;
  }
  const double angle =
      std::remainder(std::atan2(longest.y, longest.x) * 180 / std::numbers::pi, 90);
  return angle == -45 ? 45 : angle + 0.0;  // Adding zero turns -0 into 0.
}

std::optional<Rectangle> fittedAt(const Ring& ring, double angle, double slack) {
  const Rectangle rectangle{boxInFrame(ring, angle), angle};
  const double side = std::min(rectangle.box.width(), rectangle.box.height());
  const double area = areaOf(rectangle.box);
  // The area rules out rings that visit the corners in the wrong order.
  const bool fits = side > 0 && misfitOf(ring, rectangle) <= slack * side &&
                    std::abs(std::abs(signedArea(ring)) - area) <= 4 * kShapeSlack * area;
  return fits ? std::optional(rectangle) : std::nullopt;
}

}  // namespace

std::optional<Rectangle> rectangleOf(const Ring& ring, double preferredAngle) {
  if (ring.size() < 4) return std::nullopt;
  if (const auto rectangle = fittedAt(ring, preferredAngle, kAngleSlack)) return rectangle;
  const double angle = angleOfLongestEdge(ring);
  // Among the four names of one direction, keep the preferred one if it is near.
  const double drift = std::remainder(angle - preferredAngle, 90);
  return fittedAt(ring, std::abs(drift) < 0.1 ? preferredAngle + drift : angle, kShapeSlack);
}

double misfitOf(const Ring& ring, const Rectangle& rectangle) {
  const Box& box = rectangle.box;
  const Ring boxCorners = ringOf({box, 0});
  std::array<double, 4> toCorner{kInfinity, kInfinity, kInfinity, kInfinity};
  double worst = 0;
  for (const Point& vertex : ring) {
    const Point at = rotated(vertex, -rectangle.angle);
    const double depth = std::min({at.x - box.x0, box.x1 - at.x, at.y - box.y0, box.y1 - at.y});
    worst = std::max(worst, std::abs(depth));
    for (std::size_t i = 0; i < toCorner.size(); ++i) {
      toCorner[i] =
          std::min(toCorner[i], std::hypot(at.x - boxCorners[i].x, at.y - boxCorners[i].y));
    }
  }
  return std::max(worst, *std::max_element(toCorner.begin(), toCorner.end()));
}

double commonAngle(const std::vector<Rectangle>& rectangles) {
  if (rectangles.empty()) return 0;
  std::vector<double> angles;
  angles.reserve(rectangles.size());
  for (const Rectangle& rectangle : rectangles) angles.push_back(rectangle.angle);
  const auto middle = angles.begin() + std::ssize(angles) / 2;
  std::nth_element(angles.begin(), middle, angles.end());
  return *middle;
}

Box boxInFrame(const Ring& ring, double angle) {
  Box box = kNoBox;
  for (const Point& vertex : ring) box = hull(box, boxOf(rotated(vertex, -angle)));
  return box;
}

Box boxInFrame(const Target& target, double angle) {
  return angle == 0 ? boundsOf(target) : boundsOf(rotated(target, -angle));
}

Box boxInFrame(const Rectangle& rectangle, double angle) {
  return rectangle.angle == angle ? rectangle.box : boxInFrame(ringOf(rectangle), angle);
}

Ring ringOf(const Rectangle& rectangle) {
  const Box& box = rectangle.box;
  Ring ring{{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
  for (Point& corner : ring) corner = rotated(corner, rectangle.angle);
  return ring;
}

}  // namespace rectcover
