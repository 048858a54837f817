// With shells anticlockwise and holes clockwise, the rings wind round each point once for each
// polygon that holds it. Dropping two opposite edges changes no such number. So if what is left
// bounds valid polygons, these hold the same points.
#include "solver/geometry/shared_edges.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "rectcover/target.h"

namespace rectcover {
namespace {

using Corner = std::pair<double, double>;
using DirectedEdge = std::pair<Corner, Corner>;

/// Sorted.
std::vector<DirectedEdge> unsharedEdges(std::span<const Polygon* const> polygons) {
  std::vector<DirectedEdge> edges;
  const auto add = [&](const Ring& ring, bool isShell) {
    const bool isReversed = (signedArea(ring) > 0) != isShell;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      Point from = ring[i];
      Point to = ring[(i + 1) % ring.size()];
      if (isReversed) std::swap(from, to);
      if (from != to) edges.push_back({{from.x, from.y}, {to.x, to.y}});
    }
  };
  for (const Polygon* polygon : polygons) {
    add(polygon->shell, true);
    for (const Ring& hole : polygon->holes) add(hole, false);
  }
  std::vector<DirectedEdge> opposite = edges;
  for (auto& [from, to] : opposite) std::swap(from, to);
  std::ranges::sort(edges);
  std::ranges::sort(opposite);
  std::vector<DirectedEdge> unshared;
  std::ranges::set_difference(edges, opposite, std::back_inserter(unshared));
  return unshared;
}

/// Nothing if two of the sorted edges leave one corner.
std::optional<std::vector<Ring>> ringsAlong(const std::vector<DirectedEdge>& edges) {
  if (std::ranges::adjacent_find(edges, {}, &DirectedEdge::first) != edges.end())
    return std::nullopt;
  std::vector<Ring> rings;
  std::vector<bool> isUsed(edges.size());
  for (std::size_t first = 0; first < edges.size(); ++first) {
    if (!isUsed[first]) rings.emplace_back();
    // As many edges leave each corner as come to it, so there is always a next one.
    for (std::size_t at = first; !isUsed[at];) {
      isUsed[at] = true;
      rings.back().push_back({edges[at].first.first, edges[at].first.second});
      at = static_cast<std::size_t>(
          std::ranges::lower_bound(edges, edges[at].second, {}, &DirectedEdge::first) -
          edges.begin());
    }
  }
  return rings;
}

}  // namespace

std::optional<std::vector<Geos::Geometry>> withoutSharedEdges(
    const Geos& geos, std::span<const Polygon* const> polygons) {
  std::optional<std::vector<Ring>> rings = ringsAlong(unsharedEdges(polygons));
  if (!rings) return std::nullopt;
  std::vector<Polygon> joined;
  std::vector<Ring> holes;
  for (Ring& ring : *rings) {
    if (signedArea(ring) > 0) {
      joined.push_back({std::move(ring)});
    } else {
      holes.push_back(std::move(ring));
    }
  }
  if (joined.empty() || (joined.size() > 1 && !holes.empty())) return std::nullopt;
  joined.front().holes = std::move(holes);
  std::vector<Geos::Geometry> shapes;
  for (const Polygon& polygon : joined) {
    if (!geos.isValid(shapes.emplace_back(geos.polygon(polygon)))) return std::nullopt;
  }
  return shapes;
}

}  // namespace rectcover
