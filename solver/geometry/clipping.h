// Clips rings, segments, and the points within a margin of segments, to a box.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "rectcover/box.h"

namespace rectcover::clipping {

/// Bounds the part of the segment that lies in `box`.
inline Box segmentWithin(Point p, Point q, const Box& box) {
  const Box whole = hull(boxOf(p), boxOf(q));
  Box part = intersection(whole, box);
  if (isEmpty(part) || p.x == q.x || p.y == q.y || part == whole) return part;
  const double slope = (q.y - p.y) / (q.x - p.x);
  const double yAtLeft = part.x0 == q.x ? q.y : p.y + (part.x0 - p.x) * slope;
  const double yAtRight = part.x1 == q.x ? q.y : p.y + (part.x1 - p.x) * slope;
  const double low = std::min(yAtLeft, yAtRight);
  const double high = std::max(yAtLeft, yAtRight);
  if (low > part.y1 || high < part.y0) return kNoBox;
  const Box span = part;
  const auto xAt = [&](double y) { return std::clamp(p.x + (y - p.y) / slope, span.x0, span.x1); };
  if (low < span.y0) (slope > 0 ? part.x0 : part.x1) = xAt(span.y0);
  if (high > span.y1) (slope > 0 ? part.x1 : part.x0) = xAt(span.y1);
  part.y0 = std::max(low, span.y0);
  part.y1 = std::min(high, span.y1);
  return part;
}

/// The part of a ring in the box, by Sutherland and Hodgman. Where that falls into pieces, they
/// stay joined along the box's sides by edges that enclose no area.
inline Ring ringWithin(Ring ring, const Box& box) {
  const auto clip = [&](double Point::*axis, double side, double sign) {
    Ring kept;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point from = ring[i];
      const Point to = ring[(i + 1) % ring.size()];
      const bool isInside = sign * (from.*axis - side) >= 0;
      if (isInside) kept.push_back(from);
      if (isInside == (sign * (to.*axis - side) >= 0)) continue;
      const double along = (side - from.*axis) / (to.*axis - from.*axis);
      kept.push_back({std::lerp(from.x, to.x, along), std::lerp(from.y, to.y, along)});
      kept.back().*axis = side;
    }
    ring = std::move(kept);
  };
  clip(&Point::x, box.x0, 1);
  clip(&Point::x, box.x1, -1);
  clip(&Point::y, box.y0, 1);
  clip(&Point::y, box.y1, -1);
  return ring;
}

/// Bounds the points of `box` that are within `margin` of `core`.
inline Box nearWithin(const Box& core, double margin, const Box& box) {
  if (margin == 0 || meets(core, box)) return intersection(grown(core, margin), box);
  const double apartX = std::max({0.0, core.x0 - box.x1, box.x0 - core.x1});
  const double apartY = std::max({0.0, core.y0 - box.y1, box.y0 - core.y1});
  if (apartX * apartX + apartY * apartY > margin * margin) return kNoBox;
  return intersection(box, grown(core, std::sqrt((margin - apartY) * (margin + apartY)),
                                 std::sqrt((margin - apartX) * (margin + apartX))));
}

inline void extend(Box& found, const Box& part) {
  if (!isEmpty(part)) found = hull(found, part);
}

/// Bounds the points of `box` that are within `margin` of the segment.
inline Box capsuleWithin(Point p, Point q, double margin, const Box& box) {
  if (margin == 0) return segmentWithin(p, q, box);
  Box found = kNoBox;
  extend(found, nearWithin(boxOf(p), margin, box));
  extend(found, nearWithin(boxOf(q), margin, box));
  const double length = std::sqrt((q.x - p.x) * (q.x - p.x) + (q.y - p.y) * (q.y - p.y));
  if (length == 0) return found;
  const Point along{(q.x - p.x) / length, (q.y - p.y) / length};
  for (const double side : {-margin, margin}) {
    const Point by{-along.y * side, along.x * side};
    extend(found, segmentWithin({p.x + by.x, p.y + by.y}, {q.x + by.x, q.y + by.y}, box));
  }
  for (const double x : {box.x0, box.x1}) {
    for (const double y : {box.y0, box.y1}) {
      const double ahead = (x - p.x) * along.x + (y - p.y) * along.y;
      const double aside = (y - p.y) * along.x - (x - p.x) * along.y;
      if (ahead >= 0 && ahead <= length && std::abs(aside) <= margin) extend(found, {x, y, x, y});
    }
  }
  return found;
}

}  // namespace rectcover::clipping
