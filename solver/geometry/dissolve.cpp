#include "solver/geometry/dissolve.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <string>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/disjoint_sets.h"
#include "solver/base/format.h"
#include "solver/base/scheduler.h"
#include "solver/geometry/box_tree.h"
#include "solver/geometry/geos.h"
#include "solver/geometry/paths.h"
#include "solver/geometry/region.h"

namespace rectcover {
namespace {

[[noreturn]] void refusePolygon(std::size_t index, const std::string& fault, const Ring& place) {
  refuse(
      "Polygon %1 of the target is invalid: %2. Repair it first, for example with Fix geometries.",
      {index + 1,
       place.empty() ? Message(fault) : Message("%1 at %2", {Message(fault), placeOf(place[0])})});
}

void requireValid(const Geos& geos, const Polygon& polygon, std::size_t index) {
  const auto checkRing = [&](const Ring& ring) {
    if (ring.size() < 3) refusePolygon(index, "A ring has fewer than three points", ring);
    for (const Point point : ring) {
      if (std::isfinite(point.x) && std::isfinite(point.y)) continue;
      refusePolygon(index, "A coordinate is not finite", {point});
    }
  };
  checkRing(polygon.shell);
  for (const Ring& hole : polygon.holes) checkRing(hole);

  char* reason = nullptr;
  GEOSGeometry* location = nullptr;
  if (GEOSisValidDetail_r(geos.handle(), geos.polygon(polygon).get(), 0, &reason, &location) == 1) {
    return;
  }
  const Geos::Geometry ownedLocation(location, {geos.handle()});
  const std::string fault = reason != nullptr ? reason : "It cannot be checked";
  GEOSFree_r(geos.handle(), reason);
  Ring place(location != nullptr ? 1 : 0);
  for (Point& point : place) {
    GEOSGeomGetX_r(geos.handle(), location, &point.x);
    GEOSGeomGetY_r(geos.handle(), location, &point.y);
  }
  refusePolygon(index, fault, place);
}

/// A quick test for parcels, which may miss a corner of longer rings.
bool shareCorner(const Ring& one, const Ring& other) {
  constexpr std::size_t kMostPairs = 2000;
  return one.size() * other.size() <= kMostPairs &&
         std::ranges::find_first_of(one, other) != one.end();
}

/// For each polygon, the first one of those that it is connected to.
std::vector<std::size_t> connectedGroups(const Geos& geos, const std::vector<Polygon>& polygons,
                                         const std::vector<Geos::Geometry>& shapes,
                                         const Budget& budget) {
  DisjointSets sets(shapes.size());
  const auto rankOf = [&](std::size_t i) {
    return std::pair(GEOSGetNumCoordinates_r(geos.handle(), shapes[i].get()), i);
  };
  std::vector<Box> bounds;
  bounds.reserve(polygons.size());
  for (const Polygon& polygon : polygons) bounds.push_back(boundsOfPath(polygon.shell));
  const BoxTree tree(bounds, budget);

  for (std::size_t i = 0; i < shapes.size() && !budget.stopped(); ++i) {
    const auto rank = rankOf(i);
    Geos::Prepared prepared;
    tree.forEach([&](const Box& box) { return meets(box, bounds[i]); },
                 [&](std::size_t other) {
                   // The larger of the two is indexed: a mainland once, not once for each island.
                   if (sets.rootOf(i) == sets.rootOf(other) || rankOf(other) > rank) return;
                   if (!shareCorner(polygons[i].shell, polygons[other].shell)) {
                     if (!prepared) prepared = geos.prepare(shapes[i]);
                     if (!geos.intersects(prepared, shapes[other])) return;
                   }
                   const auto [first, second] = std::minmax({sets.rootOf(i), sets.rootOf(other)});
                   sets.join(first, second);
                 });
  }
  std::vector<std::size_t> leader(shapes.size());
  for (std::size_t i = 0; i < shapes.size(); ++i) leader[i] = sets.rootOf(i);
  return leader;
}

/// GEOS's union may drop a sliver, or move a vertex. The outline of such a polygon is kept as a
/// line.
void keepWhatWasLost(const std::vector<Polygon>& members, const Target& joined, double tolerance,
                     std::vector<Line>& lines, const Budget& budget) {
  const Region region(joined, 0);
  const auto isLost = [&](Point point) {
    return isEmpty(region.boundsWithin(grown(boxOf(point), tolerance / 4)));
  };
  for (const Polygon& polygon : members) {
    if (budget.stopped() || std::ranges::none_of(polygon.shell, isLost)) continue;
    lines.emplace_back(polygon.shell).push_back(polygon.shell.front());
  }
}

}  // namespace

void joinPolygons(Target& target, const Budget& budget) {
  if (target.polygons.size() < 2) return;
  const double tolerance = toleranceOf(target);
  std::vector<Polygon> polygons = std::exchange(target.polygons, {});
  const Geos geos;
  std::vector<Geos::Geometry> shapes;
  shapes.reserve(polygons.size());
  for (const Polygon& polygon : polygons) shapes.push_back(geos.polygon(polygon));
  const std::vector<std::size_t> leader = connectedGroups(geos, polygons, shapes, budget);
  std::vector<std::vector<Geos::Geometry>> groups(shapes.size());
  std::vector<std::vector<Polygon>> members(shapes.size());
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    groups[leader[i]].push_back(std::move(shapes[i]));
    members[leader[i]].push_back(std::move(polygons[i]));
  }
  for (std::size_t i = 0; i < groups.size() && !budget.stopped(); ++i) {
    if (groups[i].size() > 1) {
      Target joined{geos.polygonsOf(geos.unionOf(std::move(groups[i]), budget))};
      keepWhatWasLost(members[i], joined, tolerance, target.lines, budget);
      members[i] = std::move(joined.polygons);
    }
    std::ranges::move(members[i], std::back_inserter(target.polygons));
  }
}

Target dissolved(Target target) {
  const Geos geos;
  for (std::size_t i = 0; i < target.polygons.size(); ++i)
    requireValid(geos, target.polygons[i], i);
  joinPolygons(target, Budget());
  return target;
}

std::optional<Target> dissolvedWhenValid(Target target, Observer& observer) {
  if (target.polygons.size() < 2) return target;
  const bool finished =
      runUntilCancelled(observer, [&](const Budget& budget) { joinPolygons(target, budget); });
  return finished ? std::optional(std::move(target)) : std::nullopt;
}

}  // namespace rectcover
