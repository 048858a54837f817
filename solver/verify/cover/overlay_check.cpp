#include "solver/verify/cover/overlay_check.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/verify/cover/bounds_tree.h"
#include "solver/verify/cover/target_distance.h"
#include "solver/verify/cover/verifier.h"

namespace rectcover::cover_check {
namespace {

constexpr int kChordsPerQuarter = 32;
constexpr int kChordsPerQuarterOfADot = 4;
/// GEOS buffers a long, winding line in far less memory if it gets it in pieces.
constexpr std::size_t kPieceLength = 64;

/// The distance from the target to the rings of some polygons, or `limit` if that is less.
double distanceToRings(const TargetDistance& target, const std::vector<Polygon>& polygons,
                       double limit, const Budget& budget) {
  const auto measure = [&](const Ring& ring) {
    for (std::size_t i = 0; i < ring.size() && limit > 0 && !budget.stopped(); ++i) {
      limit = target.distanceTo(ring[i], ring[(i + 1) % ring.size()], limit);
    }
  };
  for (const Polygon& polygon : polygons) {
    measure(polygon.shell);
    for (const Ring& hole : polygon.holes) measure(hole);
  }
  return limit;
}

template <typename Visit>
void forEachPiece(std::span<const Point> path, const Visit& visit) {
  if (path.size() == 1) visit(path);
  for (std::size_t at = 0; at + 1 < path.size(); at += kPieceLength) {
    visit(path.subspan(at, std::min(kPieceLength + 1, path.size() - at)));
  }
}

/// The lines and points of a target and, on request, its rings.
template <typename Visit>
void forEachPiece(const Target& target, bool withRings, const Visit& visit) {
  const auto visitRing = [&](Ring ring) {
    ring.push_back(ring.front());
    forEachPiece(ring, visit);
  };
  for (std::size_t i = 0; withRings && i < target.polygons.size(); ++i) {
    visitRing(target.polygons[i].shell);
    for (const Ring& hole : target.polygons[i].holes) visitRing(hole);
  }
  for (const Line& line : target.lines) forEachPiece(line, visit);
  for (const Point& point : target.points) forEachPiece({&point, 1}, visit);
}

}  // namespace

Overlay::Overlay(std::span<const Ring> rectangles, double growth, const Budget& budget)
    : ground_(rectangles.size()), budget_(budget) {
  for (std::size_t i = 0; i < rectangles.size() && !budget.stopped(); ++i) {
    if (rectangles[i].size() < 3) continue;
    ground_[i] = geos_.polygonsOf(geos_.offset(geos_.polygon({rectangles[i]}), growth));
    // GEOS drops a ring that is buffered by less than the rounding of its coordinates.
    if (ground_[i].empty() && growth > -roundingWithin(boxInFrame(rectangles[i], 0)))
      ground_[i] = {{rectangles[i]}};
  }
}

Geos::Geometry Overlay::unionOf(std::span<const std::vector<Polygon>> ground) const {
  std::vector<Geos::Geometry> shapes;
  for (const std::vector<Polygon>& polygons : ground) {
    for (const Polygon& polygon : polygons) shapes.push_back(geos_.polygon(polygon));
  }
  return shapes.size() == 1 ? std::move(shapes.front()) : geos_.unionOf(std::move(shapes), budget_);
}

double Overlay::clearanceOf(const Target& target) const {
  const TargetDistance distance(target, budget_);
  const Geos::Geometry cover = unionOf(ground_);
  const Geos::Prepared inCover = geos_.prepare(cover);
  // A part of the target that stays clear of the outline lies wholly inside it or wholly outside.
  const auto isOutside = [&](Point point) {
    return budget_.stopped() || !geos_.intersects(inCover, geos_.path({&point, 1}));
  };
  if (distance.anyVertexIn(kPlane, isOutside)) return 0;
  return distanceToRings(distance, geos_.polygonsOf(cover), kInfinity, budget_);
}

std::vector<std::size_t> Overlay::redundantFor(const Target& target, double margin) const {
  const TargetDistance distance(target, budget_);
  std::vector<Box> bounds;
  bounds.reserve(ground_.size());
  for (const std::vector<Polygon>& polygons : ground_)
    bounds.push_back(polygons.empty() ? Box() : boundsOf(Target{polygons}));
  const BoundsTree tree(bounds);

  const auto isNeeded = [&](std::size_t index) {
    if (ground_[index].empty()) return false;
    Geos::Geometry own = unionOf({&ground_[index], 1});
    const bool hidden = tree.findAny([&](const Box& box) { return meets(box, bounds[index]); },
                                     [&](std::size_t other) {
                                       if (other == index || ground_[other].empty()) return false;
                                       own = geos_.difference(own, unionOf({&ground_[other], 1}));
                                       return geos_.isEmpty(own);
                                     });
    if (hidden) return false;
    const double reach = std::nextafter(margin, kInfinity);
    if (distanceToRings(distance, geos_.polygonsOf(own), reach, budget_) < reach) return true;
    const Geos::Prepared inOwn = geos_.prepare(own);
    return distance.anyVertexIn(bounds[index], [&](Point point) {
      return geos_.intersects(inOwn, geos_.path({&point, 1}));
    });
  };
  std::vector<std::size_t> redundant;
  for (std::size_t index = 0; index < ground_.size() && !budget_.stopped(); ++index) {
    if (!isNeeded(index)) redundant.push_back(index);
  }
  return redundant;
}

std::vector<Polygon> Overlay::gapsIn(const Target& target, double margin, double radius) const {
  const auto boxShape = [&](const Box& box) { return geos_.polygon({ringOf({box, 0})}); };
  const Geos::Geometry bare =
      geos_.difference(boxShape(grown(boundsOf(target), margin + radius)), unionOf(ground_));
  const Geos::Prepared inBare = geos_.prepare(bare);

  // Only what comes near the bare ground takes part in an overlay.
  std::vector<Geos::Geometry> areas;
  std::vector<Geos::Geometry> gaps;
  for (std::size_t i = 0; i < target.polygons.size() && !budget_.stopped(); ++i) {
    Geos::Geometry area = geos_.polygon(target.polygons[i]);
    if (geos_.intersects(inBare, area)) areas.push_back(std::move(area));
  }
  forEachPiece(target, margin > 0, [&](std::span<const Point> points) {
    if (budget_.stopped()) return;
    Geos::Geometry piece = geos_.path(points);
    if (margin > 0) {
      Box box = kNoBox;
      for (const Point point : points) box = hull(box, boxOf(point));
      if (!geos_.intersects(inBare, boxShape(grown(box, margin)))) return;
      areas.push_back(geos_.buffer(piece, margin, kChordsPerQuarter));
    } else if (geos_.intersects(inBare, piece)) {
      if (points.size() > 1) piece = geos_.intersection(piece, bare);
      gaps.push_back(geos_.buffer(piece, radius, kChordsPerQuarterOfADot));
    }
  });
  for (const Polygon& gap :
       geos_.polygonsOf(geos_.intersection(geos_.unionOf(std::move(areas), budget_), bare))) {
    gaps.push_back(geos_.polygon(gap));
  }
  return geos_.polygonsOf(geos_.unionOf(std::move(gaps), budget_));
}

}  // namespace rectcover::cover_check
