// The solver's one door to GEOS.
#pragma once

#include <array>
#include <vector>

#include "rectcover/solver.h"

struct GEOSContextHandle_HS;

namespace rectcover {

/// A GEOS context. Each thread needs its own.
class Geos {
 public:
  Geos();
  ~Geos();
  Geos(const Geos&) = delete;
  Geos& operator=(const Geos&) = delete;

  /// 1 if a, b, c turn left, -1 if right, 0 if in line: the same verdict that validity rests on.
  [[nodiscard]] int turn(Point a, Point b, Point c) const;
  /// The constrained Delaunay triangles, either way round; none where GEOS gives up.
  [[nodiscard]] std::vector<std::array<Point, 3>> triangles(const Polygon& polygon) const;

  [[nodiscard]] GEOSContextHandle_HS* handle() const { return handle_; }

 private:
  GEOSContextHandle_HS* handle_;
};

}  // namespace rectcover
