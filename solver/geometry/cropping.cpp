#include "solver/geometry/cropping.h"

#include <algorithm>
#include <cmath>
#include <iterator>

#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/geometry/geos.h"
#include "solver/geometry/plane.h"

namespace rectcover {
namespace {

Point nearestIn(const Box& box, Point point) {
  return {std::clamp(point.x, box.x0, box.x1), std::clamp(point.y, box.y0, box.y1)};
}

/// Cuts the path wherever it crosses the line of one of the box's sides, and calls `visit` with the
/// ends of each piece and whether it lies in the box.
template <typename Visit>
void forEachPiece(std::span<const Point> path, bool isRing, const Box& box, Visit visit) {
  if (path.size() == 1) visit(path[0], path[0], contains(box, path[0]));
  for (std::size_t i = isRing ? 0 : 1; i < path.size(); ++i) {
    const Point from = path[(i + path.size() - 1) % path.size()];
    const Point to = path[i];
    std::vector<double> shares{0, 1};
    const auto cutAt = [&](double start, double end, double side) {
      if ((start < side) != (end < side)) shares.push_back((side - start) / (end - start));
    };
    for (const double side : {box.x0, box.x1}) cutAt(from.x, to.x, side);
    for (const double side : {box.y0, box.y1}) cutAt(from.y, to.y, side);
    std::ranges::sort(shares);
    const auto at = [&](double share) { return pointBetween(from, to, share); };
    for (std::size_t k = 1; k < shares.size(); ++k) {
      visit(at(shares[k - 1]), at(shares[k]), contains(box, at((shares[k - 1] + shares[k]) / 2)));
    }
  }
}

/// Adds a piece, and joins it to the line before if it goes on from there.
void addPiece(Point from, Point to, Target& target) {
  const bool goesOn = !target.lines.empty() && target.lines.back().back() == from;
  if (from == to) {
    if (!goesOn && (target.points.empty() || target.points.back() != to))
      target.points.push_back(to);
  } else if (goesOn) {
    target.lines.back().push_back(to);
  } else {
    target.lines.push_back({from, to});
  }
}

}  // namespace

Target clippedTo(const Target& target, const Box& box) {
  if (contains(box, boundsOf(target))) return target;
  Target inside;
  if (isEmpty(box)) return inside;
  const Geos geos;
  const Geos::Geometry window = geos.polygon({ringOf({box, 0})});
  for (const Polygon& polygon : target.polygons) {
    if (contains(box, boundsOfPath(polygon.shell))) {
      inside.polygons.push_back(polygon);
    } else if (areaOf(box) > 0) {
      std::ranges::move(geos.polygonsOf(geos.intersection(geos.polygon(polygon), window)),
                        std::back_inserter(inside.polygons));
    }
  }
  forEachPath(target, [&](std::span<const Point> path, bool isRing) {
    if (isRing) return;
    forEachPiece(path, false, box, [&](Point from, Point to, bool isInside) {
      if (isInside) addPiece(nearestIn(box, from), nearestIn(box, to), inside);
    });
  });
  return inside;
}

Target projectedInto(const Target& target, const Box& box) {
  Target projected = clippedTo(target, box);
  // Outside the box, a polygon casts the same shadow on its sides as its rings do.
  const Box interior{std::nextafter(box.x0, kInfinity), std::nextafter(box.y0, kInfinity),
                     std::nextafter(box.x1, -kInfinity), std::nextafter(box.y1, -kInfinity)};
  forEachPath(target, [&](std::span<const Point> path, bool isRing) {
    if (contains(box, boundsOfPath(path))) return;
    forEachPiece(path, isRing, box, [&](Point from, Point to, bool isInside) {
      const bool runsAlongSide = !contains(interior, centreOf(hull(boxOf(from), boxOf(to))));
      if (isInside && !(isRing && runsAlongSide)) return;
      addPiece(nearestIn(box, from), nearestIn(box, to), projected);
    });
  });
  return projected;
}

}  // namespace rectcover
