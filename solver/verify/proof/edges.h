#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover::proof_check {

/// A connected run of edges: a ring, a line or a single point. Edge i starts at point i.
struct EdgeRun {
  enum class Role { Shell, Hole, Open };

  std::span<const Point> points;
  Role role = Role::Open;

  /// Where the edge ends. The last edge of an open chain has no length.
  [[nodiscard]] Point after(std::size_t edge) const {
    if (edge + 1 < points.size()) return points[edge + 1];
    return role == Role::Open ? points.back() : points.front();
  }
};

inline std::vector<EdgeRun> chainsOf(const Target& target) {
  std::vector<EdgeRun> chains;
  for (const Polygon& polygon : target.polygons) {
    chains.push_back({polygon.shell, EdgeRun::Role::Shell});
    for (const Ring& hole : polygon.holes) chains.push_back({hole, EdgeRun::Role::Hole});
  }
  for (const Line& line : target.lines) chains.push_back({line});
  for (const Point& point : target.points) chains.push_back({{&point, 1}});
  std::erase_if(chains, [](const EdgeRun& chain) { return chain.points.empty(); });
  return chains;
}

inline void include(Box& box, Point point) {
  box = {std::min(box.x0, point.x), std::min(box.y0, point.y), std::max(box.x1, point.x),
         std::max(box.y1, point.y)};
}

}  // namespace rectcover::proof_check
