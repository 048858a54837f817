#include "solver/geometry/geos.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iomanip>
#include <locale>
#include <memory>
#include <new>
#include <numeric>
#include <sstream>
#include <string>
#include <utility>

#include "rectcover/target.h"

namespace rectcover {
namespace {

template <typename Object, void (*Destroy)(GEOSContextHandle_t, Object*)>
struct GeosDeleter {
  GEOSContextHandle_t geos = nullptr;
  void operator()(Object* object) const { Destroy(geos, object); }
};
template <typename Object, void (*Destroy)(GEOSContextHandle_t, Object*)>
using GeosOwned = std::unique_ptr<Object, GeosDeleter<Object, Destroy>>;
using GeosShape = GeosOwned<GEOSGeometry, GEOSGeom_destroy_r>;
using GeosPrepared = GeosOwned<const GEOSPreparedGeometry, GEOSPreparedGeom_destroy_r>;
using GeosTree = GeosOwned<GEOSSTRtree, GEOSSTRtree_destroy_r>;

/// For calls that can only fail for want of memory.
template <typename Object>
Object* allocated(Object* object) {
  if (object == nullptr) throw std::bad_alloc();
  return object;
}

GeosShape ringToGeos(GEOSContextHandle_t geos, const Ring& ring) {
  const auto size = static_cast<unsigned>(ring.size());
  GEOSCoordSequence* points = allocated(GEOSCoordSeq_create_r(geos, size + 1, 2));
  for (unsigned i = 0; i <= size; ++i) {
    GEOSCoordSeq_setXY_r(geos, points, i, ring[i % size].x, ring[i % size].y);
  }
  return {allocated(GEOSGeom_createLinearRing_r(geos, points)), {geos}};
}

/// For GEOS's constructors, which take over their arguments.
std::vector<GEOSGeometry*> released(std::vector<GeosShape>& shapes) {
  std::vector<GEOSGeometry*> pointers;
  pointers.reserve(shapes.size());
  for (GeosShape& shape : shapes) pointers.push_back(shape.release());
  return pointers;
}

GeosShape polygonToGeos(GEOSContextHandle_t geos, const Polygon& polygon) {
  std::vector<GeosShape> rings;
  rings.push_back(ringToGeos(geos, polygon.shell));
  for (const Ring& hole : polygon.holes) rings.push_back(ringToGeos(geos, hole));
  std::vector<GEOSGeometry*> pointers = released(rings);
  const auto holes = static_cast<unsigned>(polygon.holes.size());
  return {allocated(GEOSGeom_createPolygon_r(geos, pointers[0], pointers.data() + 1, holes)),
          {geos}};
}

Ring ringFromGeos(GEOSContextHandle_t geos, const GEOSGeometry* shape) {
  const GEOSCoordSequence* points = GEOSGeom_getCoordSeq_r(geos, shape);
  unsigned size = 0;
  GEOSCoordSeq_getSize_r(geos, points, &size);
  Ring ring(std::max(size, 1U) - 1);
  for (unsigned i = 0; i < ring.size(); ++i) {
    GEOSCoordSeq_getXY_r(geos, points, i, &ring[i].x, &ring[i].y);
  }
  return ring;
}

void appendPolygons(GEOSContextHandle_t geos, const GEOSGeometry* shape,
                    std::vector<Polygon>& polygons) {
  for (int i = 0; i < GEOSGetNumGeometries_r(geos, shape); ++i) {
    const GEOSGeometry* part = GEOSGetGeometryN_r(geos, shape, i);
    if (GEOSGeomTypeId_r(geos, part) != GEOS_POLYGON || GEOSisEmpty_r(geos, part) != 0) continue;
    polygons.push_back({ringFromGeos(geos, GEOSGetExteriorRing_r(geos, part))});
    for (int hole = 0; hole < GEOSGetNumInteriorRings_r(geos, part); ++hole) {
      polygons.back().holes.push_back(ringFromGeos(geos, GEOSGetInteriorRingN_r(geos, part, hole)));
    }
  }
}

[[noreturn]] void refusePolygon(std::size_t index, const std::string& fault, const Ring& place) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << std::setprecision(12) << "Polygon " << index + 1
       << " of the target is invalid: " << fault;
  if (!place.empty()) text << " at (" << place[0].x << ", " << place[0].y << ")";
  text << ". Repair it first, for example with Fix geometries.";
  throw InvalidProblem(text.str());
}

GeosShape validShape(GEOSContextHandle_t geos, const Polygon& polygon, std::size_t index) {
  const auto checkRing = [&](const Ring& ring) {
    if (ring.size() < 3) refusePolygon(index, "A ring has fewer than three points", ring);
    for (const Point point : ring) {
      if (std::isfinite(point.x) && std::isfinite(point.y)) continue;
      refusePolygon(index, "A coordinate is not finite", {point});
    }
  };
  checkRing(polygon.shell);
  for (const Ring& hole : polygon.holes) checkRing(hole);

  GeosShape shape = polygonToGeos(geos, polygon);
  char* reason = nullptr;
  GEOSGeometry* location = nullptr;
  if (GEOSisValidDetail_r(geos, shape.get(), 0, &reason, &location) == 1) return shape;
  const GeosOwned<void, GEOSFree_r> ownedReason(reason, {geos});
  const GeosShape ownedLocation(location, {geos});
  Ring place(location != nullptr ? 1 : 0);
  for (Point& point : place) {
    GEOSGeomGetX_r(geos, location, &point.x);
    GEOSGeomGetY_r(geos, location, &point.y);
  }
  refusePolygon(index, reason != nullptr ? reason : "It cannot be checked", place);
}

/// For each shape, the first one of those that it is connected to.
std::vector<std::size_t> connectedGroups(GEOSContextHandle_t geos,
                                         const std::vector<GeosShape>& shapes) {
  std::vector<std::size_t> leader(shapes.size());
  std::iota(leader.begin(), leader.end(), 0);
  if (shapes.size() < 2) return leader;
  const auto leaderOf = [&](std::size_t at) {
    while (leader[at] != at) at = leader[at] = leader[leader[at]];
    return at;
  };

  std::vector<std::size_t> indices = leader;
  const GeosTree tree(allocated(GEOSSTRtree_create_r(geos, 10)), {geos});
  for (std::size_t& i : indices) GEOSSTRtree_insert_r(geos, tree.get(), shapes[i].get(), &i);
  const auto collect = [](void* item, void* list) {
    static_cast<std::vector<std::size_t>*>(list)->push_back(*static_cast<std::size_t*>(item));
  };
  const auto rankOf = [&](std::size_t i) {
    return std::pair(GEOSGetNumCoordinates_r(geos, shapes[i].get()), i);
  };

  std::vector<std::size_t> nearby;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    nearby.clear();
    GEOSSTRtree_query_r(geos, tree.get(), shapes[i].get(), collect, &nearby);
    const auto rank = rankOf(i);
    GeosPrepared prepared(nullptr, {geos});
    for (const std::size_t other : nearby) {
      // The larger of the two is indexed: a mainland once, not once for each island.
      if (leaderOf(i) == leaderOf(other) || rankOf(other) > rank) continue;
      if (!prepared) prepared.reset(allocated(GEOSPrepare_r(geos, shapes[i].get())));
      if (GEOSPreparedIntersects_r(geos, prepared.get(), shapes[other].get()) == 0) continue;
      const auto [first, second] = std::minmax({leaderOf(i), leaderOf(other)});
      leader[second] = first;
    }
  }
  for (std::size_t i = 0; i < shapes.size(); ++i) leader[i] = leaderOf(i);
  return leader;
}

GeosShape unionOfShapes(GEOSContextHandle_t geos, std::vector<GeosShape>& shapes) {
  std::vector<GEOSGeometry*> pointers = released(shapes);
  const GeosShape all(
      allocated(GEOSGeom_createCollection_r(geos, GEOS_GEOMETRYCOLLECTION, pointers.data(),
                                            static_cast<unsigned>(pointers.size()))),
      {geos});
  return {GEOSUnaryUnion_r(geos, all.get()), {geos}};
}

}  // namespace

Geos::Geos() : handle_(allocated(GEOS_init_r())) {}
Geos::~Geos() { GEOS_finish_r(handle_); }

int Geos::turn(Point a, Point b, Point c) const {
  return GEOSOrientationIndex_r(handle_, a.x, a.y, b.x, b.y, c.x, c.y);
}

std::vector<std::array<Point, 3>> Geos::triangles(const Polygon& polygon) const {
  const auto isTooShort = [](const Ring& ring) { return ring.size() < 3; };
  if (isTooShort(polygon.shell) || std::ranges::any_of(polygon.holes, isTooShort)) return {};
  const GeosShape shape = polygonToGeos(handle_, polygon);
  const GeosShape mesh(GEOSConstrainedDelaunayTriangulation_r(handle_, shape.get()), {handle_});
  std::vector<Polygon> pieces;
  if (mesh) appendPolygons(handle_, mesh.get(), pieces);
  std::vector<std::array<Point, 3>> result;
  for (const Polygon& piece : pieces) {
    if (piece.shell.size() != 3) return {};
    result.push_back({piece.shell[0], piece.shell[1], piece.shell[2]});
  }
  return result;
}

Target dissolved(Target target) {
  const Geos context;
  GEOSContextHandle_t geos = context.handle();
  std::vector<GeosShape> shapes;
  shapes.reserve(target.polygons.size());
  for (const Polygon& polygon : target.polygons) {
    shapes.push_back(validShape(geos, polygon, shapes.size()));
  }
  const std::vector<std::size_t> leader = connectedGroups(geos, shapes);
  std::vector<std::vector<GeosShape>> groups(shapes.size());
  for (std::size_t i = 0; i < shapes.size(); ++i) groups[leader[i]].push_back(std::move(shapes[i]));

  std::vector<Polygon> polygons;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (groups[i].size() == 1) polygons.push_back(std::move(target.polygons[i]));
    if (groups[i].size() <= 1) continue;
    const GeosShape joined = unionOfShapes(geos, groups[i]);
    if (!joined) {
      refusePolygon(i, "It cannot be joined with its neighbours", target.polygons[i].shell);
    }
    appendPolygons(geos, joined.get(), polygons);
  }
  target.polygons = std::move(polygons);
  return target;
}

}  // namespace rectcover
