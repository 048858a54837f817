#include "solver/geometry/convex_parts.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "rectcover/target.h"
#include "solver/geometry/geos.h"
#include "solver/geometry/swept_parts.h"

namespace rectcover {
namespace {

/// GEOS cannot be interrupted, and its time grows faster than the vertices, most of all with holes.
constexpr std::size_t kMostVerticesToTriangulate = 10'000;
constexpr std::size_t kMostHolesToTriangulate = 200;

constexpr std::int64_t kWorkPerTriangle = 8;

/// A directed side of a part, linked to its neighbours round that part.
struct PartSide {
  Point from;
  std::size_t previous = 0;
  std::size_t next = 0;
  bool used = false;
};

struct Diagonal {
  double length = 0;
  std::size_t side = 0;
  std::size_t twin = 0;
};

using SideKey = std::tuple<double, double, double, double>;
SideKey keyOfSide(Point from, Point to) { return {from.x, from.y, to.x, to.y}; }

/// The diagonals, if the triangles tile the polygon. Anticlockwise triangles do so when their
/// sides cancel in pairs and just the polygon's border is left.
std::optional<std::vector<Diagonal>> diagonalsOfTiling(const std::vector<PartSide>& sides,
                                                       const Polygon& polygon) {
  std::vector<Diagonal> diagonals;
  std::map<SideKey, std::size_t> unmatched;
  for (std::size_t side = 0; side < sides.size(); ++side) {
    const Point from = sides[side].from;
    const Point to = sides[sides[side].next].from;
    if (const auto twin = unmatched.extract(keyOfSide(to, from))) {
      diagonals.push_back({std::hypot(to.x - from.x, to.y - from.y), side, twin.mapped()});
    } else if (!unmatched.emplace(keyOfSide(from, to), side).second) {
      return std::nullopt;
    }
  }
  const auto matchRing = [&](const Ring& ring, bool isHole) {
    const bool reversed = (signedArea(ring) > 0) == isHole;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      if (a != b && unmatched.erase(reversed ? keyOfSide(b, a) : keyOfSide(a, b)) == 0)
        return false;
    }
    return true;
  };
  bool matched = matchRing(polygon.shell, false);
  for (const Ring& hole : polygon.holes) matched = matched && matchRing(hole, true);
  if (!matched || !unmatched.empty()) return std::nullopt;
  return diagonals;
}

/// Drops each diagonal that leaves both its ends convex, the longest first for compact parts.
void mergeWhileConvex(const Geos& geos, std::vector<PartSide>& sides,
                      std::vector<Diagonal>& diagonals) {
  const auto staysConvex = [&](const PartSide& side, const PartSide& twin) {
    const Point after = sides[sides[twin.next].next].from;
    return geos.turn(sides[side.previous].from, side.from, after) >= 0;
  };
  const auto bypass = [&](PartSide& side, const PartSide& twin) {
    sides[side.previous].next = twin.next;
    sides[twin.next].previous = side.previous;
    side.used = true;
  };
  std::stable_sort(diagonals.begin(), diagonals.end(),
                   [](const Diagonal& a, const Diagonal& b) { return a.length > b.length; });
  for (const Diagonal& diagonal : diagonals) {
    PartSide& side = sides[diagonal.side];
    PartSide& twin = sides[diagonal.twin];
    if (!staysConvex(side, twin) || !staysConvex(twin, side)) continue;
    bypass(side, twin);
    bypass(twin, side);
  }
}

std::optional<std::vector<Ring>> mergedTriangles(const Polygon& polygon) {
  const Geos geos;
  std::vector<PartSide> sides;
  for (auto triangle : geos.triangles(polygon)) {
    const int turn = geos.turn(triangle[0], triangle[1], triangle[2]);
    if (turn == 0) return std::nullopt;
    if (turn < 0) std::swap(triangle[1], triangle[2]);
    const std::size_t first = sides.size();
    for (std::size_t i = 0; i < 3; ++i) {
      sides.push_back({triangle[i], first + (i + 2) % 3, first + (i + 1) % 3});
    }
  }
  auto diagonals = diagonalsOfTiling(sides, polygon);
  if (!diagonals) return std::nullopt;
  mergeWhileConvex(geos, sides, *diagonals);

  std::vector<Ring> parts;
  for (std::size_t first = 0; first < sides.size(); ++first) {
    if (sides[first].used) continue;
    Ring& part = parts.emplace_back();
    for (std::size_t at = first; !sides[at].used; at = sides[at].next) {
      PartSide& side = sides[at];
      side.used = true;
      if (geos.turn(sides[side.previous].from, side.from, sides[side.next].from) != 0) {
        part.push_back(side.from);
      }
    }
  }
  return parts;
}

}  // namespace

std::vector<Ring> convexParts(const Polygon& polygon, Budget& budget) {
  if (budget.stopped()) return {};
  std::size_t vertices = polygon.shell.size();
  for (const Ring& hole : polygon.holes) vertices += hole.size();
  if (vertices <= kMostVerticesToTriangulate && polygon.holes.size() <= kMostHolesToTriangulate) {
    budget.spend(kWorkPerTriangle * static_cast<std::int64_t>(vertices));
    if (auto parts = mergedTriangles(polygon)) return std::move(*parts);
  }
  return sweptParts(polygon, budget);
}

}  // namespace rectcover
