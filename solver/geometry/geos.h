// The solver's one door to GEOS.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

struct GEOSContextHandle_HS;
struct GEOSGeom_t;
struct GEOSPrepGeom_t;

namespace rectcover {

/// A GEOS context. Each thread needs its own, and it must outlive the geometries that it makes.
/// An operation at which GEOS fails throws std::runtime_error.
class Geos {
 public:
  struct Deleter {
    GEOSContextHandle_HS* handle = nullptr;
    void operator()(GEOSGeom_t* geometry) const;
    void operator()(const GEOSPrepGeom_t* prepared) const;
  };
  using Geometry = std::unique_ptr<GEOSGeom_t, Deleter>;
  /// An index over a geometry, which must outlive it.
  using Prepared = std::unique_ptr<const GEOSPrepGeom_t, Deleter>;

  Geos();
  ~Geos();
  Geos(const Geos&) = delete;
  Geos& operator=(const Geos&) = delete;

  /// 1 if a, b, c turn left, -1 if right, 0 if in line: the same verdict that validity rests on.
  [[nodiscard]] int turn(Point a, Point b, Point c) const;
  /// The constrained Delaunay triangles, either way round; none where GEOS gives up.
  [[nodiscard]] std::vector<std::array<Point, 3>> triangles(const Polygon& polygon) const;

  /// Each ring needs three points.
  [[nodiscard]] Geometry polygon(const Polygon& polygon) const;
  /// A line, or a point if there is only one.
  [[nodiscard]] Geometry path(std::span<const Point> points) const;
  [[nodiscard]] Geometry copyOf(const Geometry& geometry) const;
  /// Leaves out lines and points.
  [[nodiscard]] std::vector<Polygon> polygonsOf(const Geometry& geometry) const;
  [[nodiscard]] bool isEmpty(const Geometry& geometry) const;
  [[nodiscard]] bool isValid(const Geometry& geometry) const;

  /// Works in steps, so that it can be stopped; the result then means nothing.
  [[nodiscard]] Geometry unionOf(std::vector<Geometry> geometries, const Budget& budget) const;
  [[nodiscard]] Geometry difference(const Geometry& from, const Geometry& taken) const;
  [[nodiscard]] Geometry intersection(const Geometry& one, const Geometry& other) const;
  /// With round corners, each quarter drawn by so many chords.
  [[nodiscard]] Geometry buffer(const Geometry& geometry, double distance, int chords) const;
  /// Moves each side outwards, and keeps the corners sharp.
  [[nodiscard]] Geometry offset(const Geometry& geometry, double distance) const;

  [[nodiscard]] Prepared prepare(const Geometry& geometry) const;
  [[nodiscard]] bool intersects(const Prepared& prepared, const Geometry& other) const;
  /// A failure reads as "no".
  [[nodiscard]] bool covers(const Prepared& prepared, const Geometry& other) const;

  [[nodiscard]] GEOSContextHandle_HS* handle() const { return handle_; }

 private:
  [[nodiscard]] Geometry owned(GEOSGeom_t* geometry) const;

  GEOSContextHandle_HS* handle_;
};

}  // namespace rectcover
