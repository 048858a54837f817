// Splits edges and measures how far a chord lies from the curve that it stands for.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "rectcover/box.h"
#include "rectcover/solver.h"

namespace rectcover::host {

inline Point between(Point from, Point to, double share) {
  return {from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share};
}

inline double longerSide(const Box& box) { return std::max(box.width(), box.height()); }

inline double distanceToChord(Point point, Point from, Point to) {
  const double dx = to.x - from.x;
  const double dy = to.y - from.y;
  const double along = ((point.x - from.x) * dx + (point.y - from.y) * dy) / (dx * dx + dy * dy);
  // Only the chord's middle half counts. An edge's midpoint that lands near one end shows a jump,
  // as at a projection's seam, and must not pass for lying on the chord.
  const Point foot = between(from, to, std::isnan(along) ? 0 : std::clamp(along, 0.25, 0.75));
  return std::hypot(point.x - foot.x, point.y - foot.y);
}

/// Cuts each edge into equal pieces no longer than `step`.
inline Line densified(const Line& line, double step) {
  Line result{line.front()};
  for (std::size_t end = 1; end < line.size(); ++end) {
    const Point from = line[end - 1];
    const Point to = line[end];
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const int pieces = length > step ? static_cast<int>(std::ceil(length / step)) : 1;
    for (int piece = 1; piece < pieces; ++piece) {
      result.push_back(between(from, to, static_cast<double>(piece) / pieces));
    }
    result.push_back(to);
  }
  return result;
}

inline Line closed(Ring ring) {
  ring.push_back(ring.front());
  return ring;
}

}  // namespace rectcover::host
