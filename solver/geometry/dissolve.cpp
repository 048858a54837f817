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
#include "solver/geometry/shared_edges.h"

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
                                         const Budget& budget) {
  DisjointSets sets(polygons.size());
  std::vector<Box> bounds;
  std::vector<std::pair<std::size_t, std::size_t>> ranks;
  for (const Polygon& polygon : polygons) {
    bounds.push_back(boundsOfPath(polygon.shell));
    ranks.emplace_back(polygon.shell.size() + 1, ranks.size());
    for (const Ring& hole : polygon.holes) ranks.back().first += hole.size() + 1;
  }
  const BoxTree tree(bounds, budget);
  std::vector<Geos::Geometry> shapes(polygons.size());
  const auto shapeOf = [&](std::size_t i) -> const Geos::Geometry& {
    if (!shapes[i]) shapes[i] = geos.polygon(polygons[i]);
    return shapes[i];
  };

  for (std::size_t i = 0; i < polygons.size() && !budget.stopped(); ++i) {
    Geos::Prepared prepared;
    tree.forEach([&](const Box& box) { return meets(box, bounds[i]); },
                 [&](std::size_t other) {
                   // The larger of the two is indexed: a mainland once, not once for each island.
                   if (sets.rootOf(i) == sets.rootOf(other) || ranks[other] > ranks[i]) return;
                   if (!shareCorner(polygons[i].shell, polygons[other].shell)) {
                     if (!prepared) prepared = geos.prepare(shapeOf(i));
                     if (!geos.intersects(prepared, shapeOf(other))) return;
                   }
                   const auto [first, second] = std::minmax({sets.rootOf(i), sets.rootOf(other)});
                   sets.join(first, second);
                 });
  }
  std::vector<std::size_t> leader(polygons.size());
  for (std::size_t i = 0; i < polygons.size(); ++i) leader[i] = sets.rootOf(i);
  return leader;
}

/// Shapes with the union of these polygons. Many are joined along their shared edges, a block at a
/// time, so that a flaw leaves only its own block to the overlay.
std::vector<Geos::Geometry> shapesToJoin(const Geos& geos, const std::vector<Polygon>& polygons,
                                         const Budget& budget) {
  constexpr std::size_t kFewestInBlock = 16;
  constexpr std::size_t kMostInBlock = 256;
  std::vector<Box> bounds;
  std::vector<const Polygon*> ordered;
  for (const Polygon& polygon : polygons) {
    bounds.push_back(boundsOfPath(polygon.shell));
    ordered.push_back(&polygon);
  }
  if (polygons.size() > kMostInBlock) {
    ordered.clear();
    BoxTree(bounds, budget)
        .forEach([](const Box&) { return true; },
                 [&](std::size_t i) { ordered.push_back(&polygons[i]); });
  }
  std::vector<Geos::Geometry> shapes;
  // The halves are those of the tree.
  const auto add = [&](const auto& self, std::span<const Polygon* const> block) -> void {
    if (budget.stopped()) return;
    if (block.size() > kMostInBlock) {
      self(self, block.first(block.size() / 2));
      return self(self, block.subspan(block.size() / 2));
    }
    if (auto fewer =
            block.size() < kFewestInBlock ? std::nullopt : withoutSharedEdges(geos, block)) {
      std::ranges::move(*fewer, std::back_inserter(shapes));
    } else {
      for (const Polygon* polygon : block) shapes.push_back(geos.polygon(*polygon));
    }
  };
  add(add, ordered);
  return shapes;
}

/// GEOS's union may drop a sliver, or move a vertex. The outline of such a polygon is kept as a
/// line.
void keepWhatWasLost(const std::vector<Polygon>& members, const Target& joined, double tolerance,
                     std::vector<Line>& lines, const Budget& budget) {
  const Region region(joined, 0, budget);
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
  const std::vector<std::size_t> leader = connectedGroups(geos, polygons, budget);
  std::vector<std::vector<Polygon>> members(polygons.size());
  for (std::size_t i = 0; i < polygons.size(); ++i)
    members[leader[i]].push_back(std::move(polygons[i]));
  for (std::size_t i = 0; i < members.size() && !budget.stopped(); ++i) {
    if (members[i].size() > 1) {
      Target joined{geos.polygonsOf(geos.unionOf(shapesToJoin(geos, members[i], budget), budget))};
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
