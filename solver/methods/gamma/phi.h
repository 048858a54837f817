// Φ of a convex part and a box of the complement: equation (8).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/solver.h"

namespace rectcover::gamma {

/// A convex part Ω_k of the target. It may be a segment or a point.
struct Part {
  /// The vertices go anticlockwise, and no two are equal.
  explicit Part(Ring ring);

  Ring vertices;
  std::vector<Point> normals;  ///< Outwards, of the edge that leaves each vertex.
  Box bounds = kNoBox;
};

/// One of Φ's affine functions: how far a box lies beyond a line that touches the part.
struct Separator {
  Point normal;  ///< Of length 1, which makes the function a distance.
  Point touch;

  [[nodiscard]] double valueAt(const Box& box) const {
    // A box may be unbounded, so a zero must not be multiplied in.
    const double x = normal.x == 0 ? 0 : normal.x * ((normal.x > 0 ? box.x0 : box.x1) - touch.x);
    const double y = normal.y == 0 ? 0 : normal.y * ((normal.y > 0 ? box.y0 : box.y1) - touch.y);
    return x + y;
  }
};

/// Whether a direction lies between the normals of the two edges at a vertex.
inline bool liesBetween(Point way, Point before, Point after) {
  // At an almost flat vertex the normals are equal, and the first two tests also pass their
  // reverse.
  return before.x * way.y >= before.y * way.x && way.x * after.y >= way.y * after.x &&
         std::max(way.x * before.x + way.y * before.y, way.x * after.x + way.y * after.y) >= 0;
}

/// Visits the paper's functions f: one for each side of the box and each slanted edge of the part.
/// Where a corner faces a vertex it adds the direction between them, which makes Φ Euclidean.
template <typename Visit>
void forEachSeparator(const Part& part, const Box& box, Visit visit) {
  const Point low{part.bounds.x0, part.bounds.y0};
  const Point high{part.bounds.x1, part.bounds.y1};
  visit(Separator{{1, 0}, high});
  visit(Separator{{0, 1}, high});
  visit(Separator{{-1, 0}, low});
  visit(Separator{{0, -1}, low});

  Point before = part.normals.back();
  for (std::size_t i = 0; i < part.vertices.size(); ++i) {
    const Point vertex = part.vertices[i];
    const Point after = part.normals[i];
    if (after.x != 0 && after.y != 0) visit(Separator{after, vertex});

    const Point way{std::clamp(vertex.x, box.x0, std::max(box.x0, box.x1)) - vertex.x,
                    std::clamp(vertex.y, box.y0, std::max(box.y0, box.y1)) - vertex.y};
    if (way.x != 0 && way.y != 0 && liesBetween(way, before, after)) {
      const double length = std::hypot(way.x, way.y);
      visit(Separator{{way.x / length, way.y / length}, vertex});
    }
    before = after;
  }
}

/// Φ: the distance between the part and the box, or minus the depth by which they overlap.
double phi(const Part& part, const Box& box);

}  // namespace rectcover::gamma
