#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover::strip {

/// All that matters of a set of points to whether they fit on a page.
class ConvexHull {
 public:
  /// The hull of these points and the further ones.
  [[nodiscard]] ConvexHull with(std::span<const Point> points) const;

  [[nodiscard]] const std::vector<Point>& vertices() const { return vertices_; }
  /// The steps between all pairs of vertices that two parallel lines can touch from outside. The
  /// hull's width in any direction is that of one of them.
  [[nodiscard]] std::vector<Point> calipers() const;
  [[nodiscard]] double diameter() const;
  /// From the first point that was given to the vertex that lies farthest from it.
  [[nodiscard]] Point outwardStep() const;

 private:
  std::vector<Point> vertices_;  ///< Anticlockwise from the leftmost.
  std::size_t rightmost_ = 0;
  Point first_;
};

}  // namespace rectcover::strip
