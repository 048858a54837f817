// The rings are clipped on their way down the tree of sheets, so each vertex is handled about
// log(sheets) times. Clipping a ring side by side may leave seams, but they have no area.
#include "solver/pages/fill.h"

#include <algorithm>
#include <optional>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover {
namespace {

/// Shells run anticlockwise and holes clockwise, so that their signed areas add up.
using Rings = std::vector<Ring>;

Rings orientedRings(std::vector<Polygon> polygons) {
  Rings rings;
  const auto add = [&](Ring& ring, bool isShell) {
    if ((signedArea(ring) > 0) != isShell) std::reverse(ring.begin(), ring.end());
    rings.push_back(std::move(ring));
  };
  for (Polygon& polygon : polygons) {
    add(polygon.shell, true);
    for (Ring& hole : polygon.holes) add(hole, false);
  }
  return rings;
}

/// Keeps the part of a ring where the coordinate, times `sign`, is at least `limit` times `sign`.
Ring keptSide(const Ring& ring, double Point::*coordinate, double limit, double sign) {
  Ring kept;
  if (ring.empty()) return kept;
  Point from = ring.back();
  for (const Point& to : ring) {
    const double fromDepth = sign * (from.*coordinate - limit);
    const double toDepth = sign * (to.*coordinate - limit);
    if ((fromDepth > 0) != (toDepth > 0)) {
      const double share = fromDepth / (fromDepth - toDepth);
      Point crossing{from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
      crossing.*coordinate = limit;
      kept.push_back(crossing);
    }
    if (toDepth > 0) kept.push_back(to);
    from = to;
  }
  return kept;
}

std::optional<Rings> ringsWithin(const Rings& rings, const Box& box) {
  Rings inside;
  for (const Ring& ring : rings) {
    Box bounds = kNoBox;
    for (const Point& vertex : ring) bounds = hull(bounds, boxOf(vertex));
    if (!meets(bounds, box)) continue;
    // The ring may be huge, so it is copied only as it is cut.
    Ring part;
    const Ring* rest = &ring;
    const auto cut = [&](double Point::*axis, double limit, double sign) {
      part = keptSide(*rest, axis, limit, sign);
      part.shrink_to_fit();
      rest = &part;
    };
    if (bounds.x0 < box.x0) cut(&Point::x, box.x0, 1);
    if (bounds.x1 > box.x1) cut(&Point::x, box.x1, -1);
    if (bounds.y0 < box.y0) cut(&Point::y, box.y0, 1);
    if (bounds.y1 > box.y1) cut(&Point::y, box.y1, -1);
    if (rest == &ring) part = ring;
    if (part.size() >= 3) inside.push_back(std::move(part));
  }
  return inside.empty() ? std::nullopt : std::optional(std::move(inside));
}

double shareFilled(const Rings& rings, const Box& box) {
  double area = 0;
  for (const Ring& ring : rings) area += signedArea(ring);
  return std::clamp(area / areaOf(box), 0.0, 1.0);
}

}  // namespace

std::vector<double> fillsOf(std::vector<Polygon> polygons, const std::vector<Rectangle>& sheets,
                            double angle, const BoxTree& tree) {
  std::vector<double> fills(sheets.size());
  tree.descend(
      orientedRings(std::move(polygons)), ringsWithin, [&](std::size_t index, const Rings& rings) {
        const Rectangle& sheet = sheets[index];
        if (sheet.angle == angle) {
          fills[index] = shareFilled(rings, sheet.box);
          return;
        }
        Rings turned = rings;
        for (Ring& ring : turned) {
          for (Point& vertex : ring) vertex = rotated(vertex, angle - sheet.angle);
        }
        fills[index] = shareFilled(ringsWithin(turned, sheet.box).value_or(Rings{}), sheet.box);
      });
  return fills;
}

}  // namespace rectcover
