#include "solver/geometry/geos.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <utility>

namespace rectcover {
namespace {

/// GEOS joins this many geometries in one call, which cannot be stopped.
constexpr std::size_t kUnionStep = 512;

template <typename Object>
Object* succeeded(Object* object) {
  if (object == nullptr) throw std::runtime_error("GEOS failed at an operation on the geometry.");
  return object;
}

GEOSCoordSequence* sequenceOf(GEOSContextHandle_t geos, std::span<const Point> points,
                              bool closed) {
  const auto size = static_cast<unsigned>(points.size()) + (closed ? 1 : 0);
  GEOSCoordSequence* sequence = succeeded(GEOSCoordSeq_create_r(geos, size, 2));
  for (unsigned i = 0; i < size; ++i) {
    const Point& point = points[i % points.size()];
    GEOSCoordSeq_setXY_r(geos, sequence, i, point.x, point.y);
  }
  return sequence;
}

/// For GEOS's constructors, which take over their arguments.
std::vector<GEOSGeometry*> released(std::vector<Geos::Geometry>& geometries) {
  std::vector<GEOSGeometry*> pointers;
  pointers.reserve(geometries.size());
  for (Geos::Geometry& geometry : geometries) pointers.push_back(geometry.release());
  return pointers;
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

/// Moves the half that lies further along the longer side of their spread to a list of its own.
std::vector<Geos::Geometry> splitOffHalf(GEOSContextHandle_t geos,
                                         std::vector<Geos::Geometry>& geometries) {
  std::vector<std::pair<Point, Geos::Geometry>> placed;
  placed.reserve(geometries.size());
  for (Geos::Geometry& geometry : geometries) {
    Point corner;
    GEOSGeom_getXMin_r(geos, geometry.get(), &corner.x);
    GEOSGeom_getYMin_r(geos, geometry.get(), &corner.y);
    placed.emplace_back(corner, std::move(geometry));
  }
  const auto spread = [&](double Point::*axis) {
    const auto [low, high] =
        std::ranges::minmax_element(placed, {}, [&](const auto& item) { return item.first.*axis; });
    return high->first.*axis - low->first.*axis;
  };
  const auto axis = spread(&Point::x) > spread(&Point::y) ? &Point::x : &Point::y;
  std::stable_sort(placed.begin(), placed.end(),
                   [&](const auto& a, const auto& b) { return a.first.*axis < b.first.*axis; });
  geometries.clear();
  std::vector<Geos::Geometry> second;
  for (auto& item : placed) {
    (geometries.size() < placed.size() / 2 ? geometries : second).push_back(std::move(item.second));
  }
  return second;
}

}  // namespace

void Geos::Deleter::operator()(GEOSGeometry* geometry) const {
  GEOSGeom_destroy_r(handle, geometry);
}
void Geos::Deleter::operator()(const GEOSPreparedGeometry* prepared) const {
  GEOSPreparedGeom_destroy_r(handle, prepared);
}

Geos::Geos() : handle_(succeeded(GEOS_init_r())) {}
Geos::~Geos() { GEOS_finish_r(handle_); }

Geos::Geometry Geos::owned(GEOSGeometry* geometry) const {
  return {succeeded(geometry), {handle_}};
}

int Geos::turn(Point a, Point b, Point c) const {
  return GEOSOrientationIndex_r(handle_, a.x, a.y, b.x, b.y, c.x, c.y);
}

std::vector<std::array<Point, 3>> Geos::triangles(const Polygon& polygon) const {
  const auto isTooShort = [](const Ring& ring) { return ring.size() < 3; };
  if (isTooShort(polygon.shell) || std::ranges::any_of(polygon.holes, isTooShort)) return {};
  const Geometry mesh(GEOSConstrainedDelaunayTriangulation_r(handle_, this->polygon(polygon).get()),
                      {handle_});
  if (!mesh) return {};
  std::vector<std::array<Point, 3>> result;
  for (const Polygon& piece : polygonsOf(mesh)) {
    if (piece.shell.size() != 3) return {};
    result.push_back({piece.shell[0], piece.shell[1], piece.shell[2]});
  }
  return result;
}

Geos::Geometry Geos::polygon(const Polygon& polygon) const {
  std::vector<Geometry> rings;
  const auto add = [&](const Ring& ring) {
    rings.push_back(owned(GEOSGeom_createLinearRing_r(handle_, sequenceOf(handle_, ring, true))));
  };
  add(polygon.shell);
  for (const Ring& hole : polygon.holes) add(hole);
  std::vector<GEOSGeometry*> pointers = released(rings);
  const auto holes = static_cast<unsigned>(polygon.holes.size());
  return owned(GEOSGeom_createPolygon_r(handle_, pointers[0], pointers.data() + 1, holes));
}

Geos::Geometry Geos::path(std::span<const Point> points) const {
  GEOSCoordSequence* sequence = sequenceOf(handle_, points, false);
  return owned(points.size() == 1 ? GEOSGeom_createPoint_r(handle_, sequence)
                                  : GEOSGeom_createLineString_r(handle_, sequence));
}

Geos::Geometry Geos::copyOf(const Geometry& geometry) const {
  return owned(GEOSGeom_clone_r(handle_, geometry.get()));
}

std::vector<Polygon> Geos::polygonsOf(const Geometry& geometry) const {
  std::vector<Polygon> polygons;
  for (int i = 0; i < GEOSGetNumGeometries_r(handle_, geometry.get()); ++i) {
    const GEOSGeometry* part = GEOSGetGeometryN_r(handle_, geometry.get(), i);
    if (GEOSGeomTypeId_r(handle_, part) != GEOS_POLYGON || GEOSisEmpty_r(handle_, part) != 0) {
      continue;
    }
    Polygon& polygon = polygons.emplace_back();
    polygon.shell = ringFromGeos(handle_, GEOSGetExteriorRing_r(handle_, part));
    for (int hole = 0; hole < GEOSGetNumInteriorRings_r(handle_, part); ++hole) {
      polygon.holes.push_back(ringFromGeos(handle_, GEOSGetInteriorRingN_r(handle_, part, hole)));
    }
  }
  return polygons;
}

bool Geos::isEmpty(const Geometry& geometry) const {
  return GEOSisEmpty_r(handle_, geometry.get()) == 1;
}

bool Geos::isValid(const Geometry& geometry) const {
  return GEOSisValid_r(handle_, geometry.get()) == 1;
}

Geos::Geometry Geos::unionOf(std::vector<Geometry> geometries, const Budget& budget) const {
  if (geometries.empty() || budget.stopped()) return owned(GEOSGeom_createEmptyPolygon_r(handle_));
  if (geometries.size() > kUnionStep) {
    const Geometry second = unionOf(splitOffHalf(handle_, geometries), budget);
    Geometry first = unionOf(std::move(geometries), budget);
    if (budget.stopped()) return first;
    return owned(GEOSUnion_r(handle_, first.get(), second.get()));
  }
  std::vector<GEOSGeometry*> pointers = released(geometries);
  const Geometry all = owned(GEOSGeom_createCollection_r(
      handle_, GEOS_GEOMETRYCOLLECTION, pointers.data(), static_cast<unsigned>(pointers.size())));
  return owned(GEOSUnaryUnion_r(handle_, all.get()));
}

Geos::Geometry Geos::difference(const Geometry& from, const Geometry& taken) const {
  return owned(GEOSDifference_r(handle_, from.get(), taken.get()));
}

Geos::Geometry Geos::intersection(const Geometry& one, const Geometry& other) const {
  return owned(GEOSIntersection_r(handle_, one.get(), other.get()));
}

Geos::Geometry Geos::buffer(const Geometry& geometry, double distance, int chords) const {
  return owned(GEOSBuffer_r(handle_, geometry.get(), distance, chords));
}

Geos::Geometry Geos::offset(const Geometry& geometry, double distance) const {
  constexpr double kMitreLimit = 2;
  return owned(GEOSBufferWithStyle_r(handle_, geometry.get(), distance, 1, GEOSBUF_CAP_ROUND,
                                     GEOSBUF_JOIN_MITRE, kMitreLimit));
}

Geos::Prepared Geos::prepare(const Geometry& geometry) const {
  return {succeeded(GEOSPrepare_r(handle_, geometry.get())), {handle_}};
}

bool Geos::intersects(const Prepared& prepared, const Geometry& other) const {
  // A failure reads as "yes", which is the safe side for every caller.
  return GEOSPreparedIntersects_r(handle_, prepared.get(), other.get()) != 0;
}

bool Geos::covers(const Prepared& prepared, const Geometry& other) const {
  return GEOSPreparedCovers_r(handle_, prepared.get(), other.get()) == 1;
}

}  // namespace rectcover
