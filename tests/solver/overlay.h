// GEOS overlay as a second opinion, and random shapes to ask it about.
#pragma once

#include <geos_c.h>

#include <array>
#include <cmath>
#include <memory>
#include <numbers>
#include <span>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/random.h"
#include "solver/geometry/geos.h"

namespace rectcover::overlay {

inline GEOSContextHandle_t geos() {
  static const Geos context;
  return context.handle();
}

inline Ring ringOf(const Box& box) {
  return {{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
}

class Shape {
 public:
  explicit Shape(const Polygon& polygon) : Shape(polygonOf(polygon)) {}
  explicit Shape(const Box& box) : Shape(Polygon{ringOf(box)}) {}
  explicit Shape(Point point) : Shape(GEOSGeom_createPointFromXY_r(geos(), point.x, point.y)) {}
  explicit Shape(const Target& target) : Shape(nothing()) {
    for (const Polygon& polygon : target.polygons) *this = *this + Shape(polygon);
    for (const Line& line : target.lines) {
      *this = *this + Shape(GEOSGeom_createLineString_r(geos(), sequenceOf(line)));
    }
    for (const Point point : target.points) *this = *this + Shape(point);
  }
  explicit Shape(std::span<const Box> boxes) : Shape(nothing()) {
    for (const Box& box : boxes) *this = *this + Shape(box);
  }

  Shape operator+(const Shape& other) const {
    std::array owned{GEOSGeom_clone_r(geos(), get()), GEOSGeom_clone_r(geos(), other.get())};
    const Shape both(GEOSGeom_createCollection_r(geos(), GEOS_GEOMETRYCOLLECTION, owned.data(), 2));
    return Shape(GEOSUnaryUnion_r(geos(), both.get()));
  }
  Shape operator-(const Shape& other) const {
    return Shape(GEOSDifference_r(geos(), get(), other.get()));
  }
  /// The bounds of what lies in the box.
  [[nodiscard]] Box boundsWithin(const Box& box) const {
    Box all = kNoBox;
    for (int i = 0; i < GEOSGetNumGeometries_r(geos(), get()); ++i) {
      const Shape part(
          GEOSIntersection_r(geos(), GEOSGetGeometryN_r(geos(), get(), i), Shape(box).get()));
      if (GEOSisEmpty_r(geos(), part.get()) == 1) continue;
      Box own;
      GEOSGeom_getXMin_r(geos(), part.get(), &own.x0);
      GEOSGeom_getYMin_r(geos(), part.get(), &own.y0);
      GEOSGeom_getXMax_r(geos(), part.get(), &own.x1);
      GEOSGeom_getYMax_r(geos(), part.get(), &own.y1);
      all = hull(all, own);
    }
    return all;
  }
  [[nodiscard]] Point pointInside() const {
    const Shape inside(GEOSPointOnSurface_r(geos(), get()));
    Point point;
    GEOSGeomGetX_r(geos(), inside.get(), &point.x);
    GEOSGeomGetY_r(geos(), inside.get(), &point.y);
    return point;
  }
  [[nodiscard]] bool valid() const { return GEOSisValid_r(geos(), get()) == 1; }
  [[nodiscard]] double area() const {
    double value = 0;
    GEOSArea_r(geos(), get(), &value);
    return value;
  }
  [[nodiscard]] double distanceTo(const Shape& other) const {
    double value = 0;
    GEOSDistance_r(geos(), get(), other.get(), &value);
    return value;
  }

 private:
  explicit Shape(GEOSGeometry* shape)
      : shape_(shape, [](GEOSGeometry* owned) { GEOSGeom_destroy_r(geos(), owned); }) {}
  [[nodiscard]] const GEOSGeometry* get() const { return shape_.get(); }

  static GEOSGeometry* nothing() { return GEOSGeom_createEmptyPolygon_r(geos()); }
  static GEOSCoordSequence* sequenceOf(const Line& line) {
    GEOSCoordSequence* points =
        GEOSCoordSeq_create_r(geos(), static_cast<unsigned>(line.size()), 2);
    for (unsigned i = 0; i < line.size(); ++i) {
      GEOSCoordSeq_setXY_r(geos(), points, i, line[i].x, line[i].y);
    }
    return points;
  }
  static GEOSGeometry* closed(Ring ring) {
    ring.push_back(ring.front());
    return GEOSGeom_createLinearRing_r(geos(), sequenceOf(ring));
  }
  static GEOSGeometry* polygonOf(const Polygon& polygon) {
    std::vector<GEOSGeometry*> holes;
    holes.reserve(polygon.holes.size());
    for (const Ring& hole : polygon.holes) holes.push_back(closed(hole));
    return GEOSGeom_createPolygon_r(geos(), closed(polygon.shell), holes.data(),
                                    static_cast<unsigned>(holes.size()));
  }

  std::shared_ptr<GEOSGeometry> shape_;
};

/// The distance from the target to the outside of the boxes.
inline double clearance(const Target& target, std::span<const Box> boxes) {
  Box all = boundsOf(target);
  for (const Box& box : boxes) all = hull(all, box);
  const Shape outside = Shape(grown(all, 1000)) - Shape(boxes);
  return outside.distanceTo(Shape(target));
}

/// A ring round `centre`, either way, with its vertices between the two radii.
inline Ring star(Random& random, Point centre, double inner, double outer, std::size_t vertices) {
  const double step =
      (random.chance(0.5) ? 2 : -2) * std::numbers::pi / static_cast<double>(vertices);
  Ring ring;
  for (std::size_t i = 0; i < vertices; ++i) {
    const double angle = step * (static_cast<double>(i) + random.between(0, 0.5));
    const double radius = random.between(inner, outer);
    ring.push_back({centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
  }
  return ring;
}

/// Polygons with holes that may overlap, lines and points, all within 10 of `centre`.
inline Target randomTarget(Random& random, Point centre = {}) {
  const auto near = [&](double reach) {
    return Point{centre.x + random.between(-reach, reach),
                 centre.y + random.between(-reach, reach)};
  };
  Target target;
  for (std::size_t left = random.below(3); left > 0; --left) {
    const Point middle = near(3);
    target.polygons.push_back({star(random, middle, 4, 7, 6 + random.below(40))});
    if (random.chance(0.6)) target.polygons.back().holes = {star(random, middle, 2, 2.8, 7)};
  }
  if (random.chance(0.3)) target.lines.push_back({near(9), near(9), near(9)});
  if (random.chance(0.3) || target.polygons.empty()) target.points = {near(9), near(9)};
  return target;
}

/// A shaken grid over the random targets, which covers them about every other time.
inline std::vector<Box> randomLayout(Random& random, Point centre = {}) {
  const std::size_t side = 2 + random.below(5);
  const double step = 22 / static_cast<double>(side);
  const auto length = [&] { return step * random.between(1.1, 1.5); };
  const auto place = [&](std::size_t i) {
    return step * (static_cast<double>(i) + random.between(0.35, 0.65)) - 11;
  };
  std::vector<Box> boxes;
  for (std::size_t i = 0; i < side * side; ++i) {
    const Point middle{centre.x + place(i % side), centre.y + place(i / side)};
    const double width = length();
    if (i == 0 || random.chance(0.95)) boxes.push_back(boxAround(middle, width, length()));
  }
  return boxes;
}

}  // namespace rectcover::overlay
