#include "solver/goals/extent.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <string>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/geometry/geos.h"
#include "solver/geometry/paths.h"
#include "solver/goals/goal.h"

namespace rectcover::goals {
namespace {

bool isStrict(const Problem& problem) { return problem.within && problem.within->strict; }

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
    const auto at = [&](double share) {
      return Point{std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)};
    };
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

/// The shift along one axis that takes a rectangle nearest to the extent while it holds `needed`.
double shiftInto(const Box& extent, const Box& box, const Box& needed, double Box::*low,
                 double Box::*high, double step, double slack) {
  const double wanted =
      box.*low < extent.*low ? extent.*low - box.*low : std::min(0.0, extent.*high - box.*high);
  const double room = wanted > 0 ? needed.*low - box.*low : box.*high - needed.*high;
  double length = std::min(std::abs(wanted), std::max(0.0, room));
  if (step > 0) length = step * std::floor((length + slack) / step);
  return std::copysign(length, wanted);
}

}  // namespace

void validateExtent(const Problem& problem) {
  if (!problem.within || !problem.within->strict) return;
  const Box& extent = problem.within->box;
  const auto sidesOf = [&](double width, double height) {
    return numberText(width) + " x " + lengthText(height, problem.unit);
  };
  if (!(std::min(extent.width(), extent.height()) > problem.overlap &&
        std::isfinite(areaOf(extent)))) {
    throw InvalidProblem("The extent to stay within must be wider and higher than the overlap.");
  }
  if (problem.angle != 0 || problem.searchAngle) {
    throw InvalidProblem(
        "Rectangles that stay within an extent cannot stand at an angle. Drop one of the two.");
  }
  if (problem.wantProof) {
    throw InvalidProblem("There is no proof file for rectangles that stay within an extent.");
  }
  const double tolerance = toleranceOf(problem.target);
  const Box allowed = grown(extent, tolerance / 2);
  forEachVertex(problem.target, [&](Point point) {
    if (contains(allowed, point)) return;
    throw InvalidProblem("The target reaches beyond the extent to stay within, at (" +
                         numberText(point.x, 12) + ", " + numberText(point.y, 12) +
                         "). Clip it to the extent, or enlarge that.");
  });
  for (const Size& size : problem.sizes) {
    if (size.count == 0 || rulesOf(problem.goal).resizes) continue;
    const auto fits = [&](double width, double height) {
      return width <= allowed.width() && height <= allowed.height();
    };
    const bool upright = fits(size.width, size.height);
    if (upright && (!problem.quarterTurns || fits(size.height, size.width))) continue;
    throw InvalidProblem(
        "A rectangle of " + sidesOf(size.width, size.height) +
        " is larger than the extent to stay " + "within, which measures " +
        sidesOf(extent.width(), extent.height()) +
        (upright ? ", once it is turned. Allow no quarter turns." : ". Give a smaller size."));
  }
  for (std::size_t i = 0; i < problem.start.size(); ++i) {
    if (!problem.start[i].locked || contains(allowed, problem.start[i].box)) continue;
    throw InvalidProblem("Rectangle " + std::to_string(i + 1) + " of the start is locked, but " +
                         "leaves the extent to stay within. Move it, or unlock it.");
  }
  if (const auto& snap = problem.snap) {
    const auto isOnEdge = [&](double side, double origin, double step) {
      return std::abs(std::remainder(side - origin, step)) <= tolerance + 1e-6 * step;
    };
    if (!(isOnEdge(extent.x0, snap->origin.x, snap->stepX) &&
          isOnEdge(extent.x1, snap->origin.x, snap->stepX) &&
          isOnEdge(extent.y0, snap->origin.y, snap->stepY) &&
          isOnEdge(extent.y1, snap->origin.y, snap->stepY))) {
      throw InvalidProblem("The extent to stay within must lie on the edges of the pixels.");
    }
  }
}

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

void moveInto(const Box& extent, const Problem& problem, const search::Residual& residual,
              std::span<Placement> cover) {
  const Lattice steps = residual.snap().value_or(Lattice{{}, 0, 0});
  // Rectangles that each move their own way would leave their rows.
  const bool keepsHeights = problem.tidyRows && !isStrict(problem);
  for (Placement& placement : cover) {
    Box& box = placement.box;
    if (problem.snap) {
      // The search may have cut the sides down to whole pixels.
      const Size& size = problem.sizes[placement.size];
      box.x1 = box.x0 + (placement.turned ? size.height : size.width) - problem.overlap;
      box.y1 = box.y0 + (placement.turned ? size.width : size.height) - problem.overlap;
    }
    if (contains(extent, box)) continue;
    const Box reach = intersection(grown(box, residual.slack()), residual.window());
    const Box needed = isEmpty(reach) ? kNoBox : residual.region().boundsWithin(reach);
    const double slack = residual.slack();
    box = shifted(
        box, shiftInto(extent, box, needed, &Box::x0, &Box::x1, steps.stepX, slack),
        keepsHeights ? 0 : shiftInto(extent, box, needed, &Box::y0, &Box::y1, steps.stepY, slack));
  }
}

bool outgrowExtent(const Problem& problem, std::span<const Placement> cover) {
  const Box extent = isStrict(problem) ? problem.within.value_or(Extent()).box : kPlane;
  return std::ranges::any_of(cover, [&](const Placement& placement) {
    return placement.box.width() > extent.width() || placement.box.height() > extent.height();
  });
}

}  // namespace rectcover::goals
