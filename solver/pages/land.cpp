// The rings are clipped on their way down the tree of sheets, so each vertex is handled about
// log(sheets) times. Clipping a ring side by side may leave seams, but they have no area.
#include "solver/pages/land.h"

#include <algorithm>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover {
namespace {

/// Shells run anticlockwise and holes clockwise, so that their signed areas add up.
struct Shore {
  Ring ring;
  std::size_t polygon = 0;
};
/// In the order of their polygons.
using Rings = std::vector<Shore>;

Rings orientedRings(std::vector<Polygon> polygons) {
  Rings rings;
  std::size_t index = 0;
  const auto add = [&](Ring& ring, bool isShell) {
    if ((signedArea(ring) > 0) != isShell) std::reverse(ring.begin(), ring.end());
    rings.push_back({std::move(ring), index});
  };
  for (Polygon& polygon : polygons) {
    add(polygon.shell, true);
    for (Ring& hole : polygon.holes) add(hole, false);
    ++index;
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
  for (const auto& [ring, polygon] : rings) {
    const Box bounds = boundsOfPath(ring);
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
    if (part.size() >= 3) inside.push_back({std::move(part), polygon});
  }
  return inside.empty() ? std::nullopt : std::optional(std::move(inside));
}

std::vector<Section> crossingsOf(const Rings& rings, const Box& box, Side side) {
  std::vector<double> cuts;
  for (const Shore& shore : rings) {
    Point from = seenFromSide(box, side, shore.ring.back());
    for (const Point& vertex : shore.ring) {
      const Point to = seenFromSide(box, side, vertex);
      if ((from.y > kJustBeyond) != (to.y > kJustBeyond)) {
        cuts.push_back(std::lerp(from.x, to.x, (kJustBeyond - from.y) / (to.y - from.y)));
      }
      from = to;
    }
  }
  std::ranges::sort(cuts);
  std::vector<Section> crossings;
  for (std::size_t i = 1; i < cuts.size(); i += 2) {
    const Section crossing{std::max(cuts[i - 1], 0.0), std::min(cuts[i], 1.0)};
    if (crossing.length() > kJustBeyond) crossings.push_back(crossing);
  }
  return crossings;
}

/// The centroid of rings that lie in the box and have this area.
Point centroidOf(const Rings& rings, const Box& box, double area) {
  const Point centre = centreOf(box);
  Point moment;
  for (const Shore& shore : rings) {
    Point from = stepBetween(centre, shore.ring.back());
    for (const Point& vertex : shore.ring) {
      const Point to = stepBetween(centre, vertex);
      moment.x += (from.x + to.x) * crossOf(from, to);
      moment.y += (from.y + to.y) * crossOf(from, to);
      from = to;
    }
  }
  return {centre.x + moment.x / (6 * area), centre.y + moment.y / (6 * area)};
}

/// The rings are in the sheet's own frame. `extents` holds each polygon's whole bounds.
void survey(const Rings& rings, const SheetSet& sheets, std::size_t sheet,
            const std::vector<Box>& extents, Land& land) {
  const Box& box = sheets.box(sheet);
  for (const Side side : kSides) land.crossings[side] = crossingsOf(rings, box, side);
  const Rings shown = ringsWithin(rings, box).value_or(Rings{});
  const double speck = kJustBeyond * kJustBeyond * areaOf(box);
  double total = 0;
  double most = speck;
  for (auto shore = shown.begin(); shore != shown.end();) {
    const std::size_t polygon = shore->polygon;
    double area = 0;
    for (; shore != shown.end() && shore->polygon == polygon; ++shore) {
      area += signedArea(shore->ring);
    }
    total += area;
    const Box& extent = extents[polygon];
    const Box& room = sheets.bounds()[sheet];
    if (area > most && (extent.width() > room.width() || extent.height() > room.height())) {
      most = area;
      land.island = polygon;
    }
  }
  land.fill = std::clamp(total / areaOf(box), 0.0, 1.0);
  if (total > speck) land.middle = sheets.toCommon(sheet, centroidOf(shown, box, total));
}

}  // namespace

std::vector<Land> landOn(const SheetSet& sheets, std::vector<Polygon> polygons,
                         const Budget& budget) {
  std::vector<Land> land(sheets.size());
  for (std::size_t sheet = 0; sheet < land.size(); ++sheet) {
    land[sheet].middle = centreOf(sheets.bounds()[sheet]);
  }
  std::vector<Box> extents;
  extents.reserve(polygons.size());
  for (const Polygon& polygon : polygons) extents.push_back(boundsOfPath(polygon.shell));
  sheets.tree().descend(
      orientedRings(std::move(polygons)),
      [&](const Rings& rings, const Box& box) {
        return budget.stopped() ? std::nullopt : ringsWithin(rings, box);
      },
      [&](std::size_t sheet, const Rings& rings) {
        if (sheets.isUpright(sheet)) return survey(rings, sheets, sheet, extents, land[sheet]);
        Rings turned = rings;
        for (Shore& shore : turned) {
          for (Point& vertex : shore.ring) vertex = sheets.toOwn(sheet, vertex);
        }
        survey(turned, sheets, sheet, extents, land[sheet]);
      });
  return land;
}

}  // namespace rectcover
