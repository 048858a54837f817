// Small operations on points and segments.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "rectcover/box.h"
#include "solver/geometry/paths.h"

namespace rectcover {

inline constexpr double kDegree = std::numbers::pi / 180;

inline Point stepBetween(Point from, Point to) { return {to.x - from.x, to.y - from.y}; }
inline double normOf(Point step) { return std::sqrt(step.x * step.x + step.y * step.y); }
inline double gapBetween(Point a, Point b) { return normOf(stepBetween(a, b)); }
inline double diagonalOf(const Box& box) { return normOf({box.width(), box.height()}); }
/// Degrees anticlockwise from east.
inline double headingOf(Point step) { return std::atan2(step.y, step.x) / kDegree; }
/// Positive if `b` points to the left of `a`.
inline double crossOf(Point a, Point b) { return a.x * b.y - a.y * b.x; }
/// Exact at both ends.
inline Point pointBetween(Point from, Point to, double share) {
  return {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
}
/// The point as seen in a frame whose x axis is the unit vector `axis`.
inline Point seenAlong(Point point, Point axis) {
  return {point.x * axis.x + point.y * axis.y, crossOf(axis, point)};
}

/// The share of the segment at which it comes nearest to the point.
inline double nearestShare(Point from, Point to, Point point) {
  const Point way = stepBetween(from, to);
  const double squared = way.x * way.x + way.y * way.y;
  return squared > 0 ? std::clamp(seenAlong(stepBetween(from, point), way).x / squared, 0.0, 1.0)
                     : 0;
}
inline double gapToSegment(Point from, Point to, Point point) {
  return gapBetween(pointBetween(from, to, nearestShare(from, to, point)), point);
}

/// A closed range of distances along a line, or of shares of its length.
struct Section {
  double from = 0;
  double to = 0;
  [[nodiscard]] double length() const { return to - from; }
};

/// The part of a segment within a box, as shares of its length.
inline std::optional<Section> sectionWithin(Point from, Point to, const Box& box) {
  if (!meets(hull(boxOf(from), boxOf(to)), box)) return std::nullopt;
  Section part{0, 1};
  const auto clip = [&](double start, double end, double low, double high) {
    if (start == end) return;
    const double a = (low - start) / (end - start);
    const double b = (high - start) / (end - start);
    part = {std::max(part.from, std::min(a, b)), std::min(part.to, std::max(a, b))};
  };
  clip(from.x, to.x, box.x0, box.x1);
  clip(from.y, to.y, box.y0, box.y1);
  return part.from <= part.to ? std::optional(part) : std::nullopt;
}

inline double lengthOfLine(const Line& line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i) length += gapBetween(line[i - 1], line[i]);
  return length;
}

}  // namespace rectcover
