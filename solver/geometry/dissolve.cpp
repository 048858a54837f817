// Joins the polygons of a target that meet.
#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <numeric>
#include <string>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/base/scheduler.h"
#include "solver/geometry/box_tree.h"
#include "solver/geometry/geos.h"

namespace rectcover {
namespace {

[[noreturn]] void refusePolygon(std::size_t index, const std::string& fault, const Ring& place) {
  const std::string where = place.empty() ? ""
                                          : " at (" + numberText(place[0].x, 12) + ", " +
                                                numberText(place[0].y, 12) + ")";
  throw InvalidProblem("Polygon " + std::to_string(index + 1) + " of the target is invalid: " +
                       fault + where + ". Repair it first, for example with Fix geometries.");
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

/// For each polygon, the first one of those that it is connected to.
std::vector<std::size_t> connectedGroups(const Geos& geos, const std::vector<Polygon>& polygons,
                                         const std::vector<Geos::Geometry>& shapes,
                                         const Budget& budget) {
  std::vector<std::size_t> leader(shapes.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto leaderOf = [&](std::size_t at) {
    while (leader[at] != at) at = leader[at] = leader[leader[at]];
    return at;
  };
  const auto rankOf = [&](std::size_t i) {
    return std::pair(GEOSGetNumCoordinates_r(geos.handle(), shapes[i].get()), i);
  };
  std::vector<Box> bounds(shapes.size(), kNoBox);
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    for (const Point point : polygons[i].shell) bounds[i] = hull(bounds[i], boxOf(point));
  }
  const BoxTree tree(bounds);

  for (std::size_t i = 0; i < shapes.size() && !budget.stopped(); ++i) {
    const auto rank = rankOf(i);
    Geos::Prepared prepared;
    tree.forEach([&](const Box& box) { return meets(box, bounds[i]); },
                 [&](std::size_t other) {
                   // The larger of the two is indexed: a mainland once, not once for each island.
                   if (leaderOf(i) == leaderOf(other) || rankOf(other) > rank) return;
                   if (!prepared) prepared = geos.prepare(shapes[i]);
                   if (!geos.intersects(prepared, shapes[other])) return;
                   const auto [first, second] = std::minmax({leaderOf(i), leaderOf(other)});
                   leader[second] = first;
                 });
  }
  for (std::size_t i = 0; i < shapes.size(); ++i) leader[i] = leaderOf(i);
  return leader;
}

std::vector<Polygon> joined(std::vector<Polygon> polygons, const Budget& budget) {
  if (polygons.size() < 2) return polygons;
  const Geos geos;
  std::vector<Geos::Geometry> shapes;
  shapes.reserve(polygons.size());
  for (const Polygon& polygon : polygons) shapes.push_back(geos.polygon(polygon));
  const std::vector<std::size_t> leader = connectedGroups(geos, polygons, shapes, budget);
  std::vector<std::vector<Geos::Geometry>> groups(shapes.size());
  for (std::size_t i = 0; i < shapes.size(); ++i) groups[leader[i]].push_back(std::move(shapes[i]));

  std::vector<Polygon> result;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (groups[i].size() == 1) result.push_back(std::move(polygons[i]));
    if (groups[i].size() <= 1) continue;
    std::ranges::move(geos.polygonsOf(geos.unionOf(std::move(groups[i]), budget)),
                      std::back_inserter(result));
  }
  return result;
}

}  // namespace

Target dissolved(Target target) {
  const Geos geos;
  for (std::size_t i = 0; i < target.polygons.size(); ++i)
    requireValid(geos, target.polygons[i], i);
  target.polygons = joined(std::move(target.polygons), Budget());
  return target;
}

std::optional<Target> dissolvedWhenValid(Target target, Observer& observer) {
  if (target.polygons.size() < 2) return target;
  const bool finished = runUntilCancelled(observer, [&](const Budget& budget) {
    target.polygons = joined(std::move(target.polygons), budget);
  });
  return finished ? std::optional(std::move(target)) : std::nullopt;
}

}  // namespace rectcover
