#include "solver/verify/cover/lap_check.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/geometry/geos.h"
#include "solver/geometry/paths.h"
#include "solver/verify/cover/bounds_tree.h"
#include "solver/verify/cover/target_distance.h"

namespace rectcover::cover_check {
namespace {

using Edge = std::pair<Point, Point>;

/// A ring as the largest box within it, in a frame of its own, where it keeps its digits.
struct OwnFrame {
  OwnFrame(Ring ring, double layoutAngle) : angle(layoutAngle) {
    if (!ring.empty()) origin = ring.front();
    for (Point& point : ring) point = {point.x - origin.x, point.y - origin.y};
    const std::optional<Rectangle> fitted = rectangleOf(ring, layoutAngle);
    if (!fitted) return;
    angle += std::remainder(fitted->angle - layoutAngle, 90);
    const Box outer = boxInFrame(ring, angle);
    box = grown(outer, -misfitOf(ring, {outer, angle}));
    sides = {outer.width(), outer.height()};
  }
  [[nodiscard]] Point toOwn(Point point) const {
    return rotated({point.x - origin.x, point.y - origin.y}, -angle);
  }
  [[nodiscard]] Point toMap(Point point) const {
    const Point turned = rotated(point, angle);
    return {turned.x + origin.x, turned.y + origin.y};
  }
  [[nodiscard]] Ring onMap(const Box& own) const {
    Ring ring = isEmpty(own) ? Ring() : ringOf({own, 0});
    for (Point& point : ring) point = toMap(point);
    return ring;
  }

  double angle;
  Point origin;
  Point sides;
  Box box = kNoBox;
};

Point pointAlong(const Edge& edge, double share) {
  return {std::lerp(edge.first.x, edge.second.x, share),
          std::lerp(edge.first.y, edge.second.y, share)};
}

/// The ground that a box of these half sides sweeps as its centre goes along the edge.
Polygon swept(Edge edge, Point half) {
  if (edge.first.x > edge.second.x) std::swap(edge.first, edge.second);
  const auto [a, b] = edge;
  const double up = b.y >= a.y ? half.y : -half.y;
  return {{{a.x - half.x, a.y + up},
           {a.x - half.x, a.y - up},
           {a.x + half.x, a.y - up},
           {b.x + half.x, b.y - up},
           {b.x + half.x, b.y + up},
           {b.x - half.x, b.y + up}}};
}

/// The outline of what the target has outside the box: the pieces of its edges that lie there, and
/// the pieces of the box's sides that run through it. Only what lies in `near` matters.
template <typename IsInTarget>
std::vector<Edge> outlineBeyond(const Box& box, const Box& near, std::span<const Edge> edges,
                                IsInTarget isInTarget) {
  const Ring corners = ringOf({box, 0});
  const std::array lines{box.y0, box.x1, box.y1, box.x0};
  std::array<std::vector<double>, 4> crossings;
  std::vector<Edge> outline;
  for (const Edge& edge : edges) {
    std::vector<double> cuts{0, 1};
    const auto cutAt = [&](double Point::*axis, double line) {
      const double from = edge.first.*axis;
      const double to = edge.second.*axis;
      if ((from < line) == (to < line)) return false;
      cuts.push_back((line - from) / (to - from));
      return true;
    };
    for (std::size_t side = 0; side < 4; ++side) {
      if (!cutAt(side % 2 == 0 ? &Point::y : &Point::x, lines.at(side))) continue;
      const auto along = side % 2 == 0 ? &Point::x : &Point::y;
      const double start = corners[side].*along;
      const double share =
          (pointAlong(edge, cuts.back()).*along - start) / (corners[(side + 1) % 4].*along - start);
      crossings.at(side).push_back(std::clamp(share, 0.0, 1.0));
    }
    std::ranges::sort(cuts);
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const Edge piece{pointAlong(edge, cuts[i - 1]), pointAlong(edge, cuts[i])};
      if (!contains(box, pointAlong(piece, 0.5)) &&
          meets(near, hull(boxOf(piece.first), boxOf(piece.second))))
        outline.push_back(piece);
    }
  }
  for (std::size_t side = 0; side < 4; ++side) {
    std::vector<double>& cuts = crossings.at(side);
    cuts.insert(cuts.end(), {0, 1});
    std::ranges::sort(cuts);
    const Edge whole{corners[side], corners[(side + 1) % 4]};
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const Edge piece{pointAlong(whole, cuts[i - 1]), pointAlong(whole, cuts[i])};
      if (cuts[i - 1] < cuts[i] && isInTarget(pointAlong(piece, 0.5))) outline.push_back(piece);
    }
  }
  return outline;
}

}  // namespace

std::vector<Ring> innerRings(std::span<const Ring> rings, const Demands& demands, double angle,
                             double slack) {
  const Box core = grown(demands.extent.value_or(kPlane), -slack);
  std::vector<Ring> inner;
  inner.reserve(rings.size());
  for (const Ring& ring : rings) {
    const OwnFrame own(ring, angle);
    const Point overlap = demands.overlapFor(own.sides.x, own.sides.y);
    const auto [x0, y0, x1, y1] = own.box;
    const auto loss = [&](Point from, Point to, double length) {
      const bool isOnEdge = !meets(core, hull(boxOf(own.toMap(from)), boxOf(own.toMap(to))));
      return isOnEdge ? 0 : length / 2;
    };
    inner.push_back(isEmpty(own.box) ? Ring()
                                     : own.onMap({x0 + loss({x0, y0}, {x0, y1}, overlap.x),
                                                  y0 + loss({x0, y0}, {x1, y0}, overlap.y),
                                                  x1 - loss({x1, y0}, {x1, y1}, overlap.x),
                                                  y1 - loss({x0, y1}, {x1, y1}, overlap.y)}));
  }
  return inner;
}

std::vector<std::vector<Polygon>> servedAtSeams(const Target& target, std::span<const Ring> rings,
                                                const Demands& demands, double angle,
                                                double tolerance, const Budget& budget) {
  std::vector<Edge> edges;
  std::vector<Box> bounds;
  forEachPath(target, [&](std::span<const Point> path, bool isRing) {
    for (std::size_t i = isRing || path.size() == 1 ? 0 : 1; i < path.size(); ++i) {
      const auto& [from, to] =
          edges.emplace_back(path[(i + path.size() - 1) % path.size()], path[i]);
      bounds.push_back(hull(boxOf(from), boxOf(to)));
    }
  });
  const BoundsTree tree(bounds, budget);
  const TargetDistance distance(target, budget);
  const Geos geos;
  std::vector<std::vector<Polygon>> served(rings.size());
  for (std::size_t index = 0; index < rings.size() && !budget.stopped(); ++index) {
    const OwnFrame own(rings[index], angle);
    if (isEmpty(own.box)) continue;
    const Point overlap = demands.overlapFor(own.sides.x, own.sides.y);
    // What lies on the very rim of the overlap's box is a matter of rounding, and does not count.
    const Point half{std::max(overlap.x / 2 - tolerance / 4, tolerance / 32),
                     std::max(overlap.y / 2 - tolerance / 4, tolerance / 32)};
    const Box box = grown(own.box, tolerance);
    const Box near = grown(box, half.x, half.y);
    const Box onMap = boundsOfPath(own.onMap(near));
    std::vector<Edge> nearby;
    tree.findAny([&](const Box& other) { return meets(other, onMap); },
                 [&](std::size_t edge) {
                   nearby.emplace_back(own.toOwn(edges[edge].first), own.toOwn(edges[edge].second));
                   return false;
                 });
    std::vector<Geos::Geometry> unserved;
    for (const Edge& edge : outlineBeyond(box, near, nearby, [&](Point point) {
           return distance.isInsidePolygon(own.toMap(point));
         })) {
      unserved.push_back(geos.polygon(swept(edge, half)));
    }
    Target rest{geos.polygonsOf(geos.difference(geos.polygon({ringOf({box, 0})}),
                                                geos.unionOf(std::move(unserved), budget)))};
    forEachVertex(rest, [&](Point& point) { point = own.toMap(point); });
    // Turning may have made a sliver cross itself, and this mends that.
    for (const Polygon& polygon : rest.polygons) {
      for (Polygon& part : geos.polygonsOf(geos.offset(geos.polygon(polygon), 0)))
        served[index].push_back(std::move(part));
    }
  }
  return served;
}

}  // namespace rectcover::cover_check
