#include "solver/verify/cover/target_distance.h"

#include <algorithm>
#include <cmath>

#include "rectcover/box.h"

namespace rectcover::cover_check {
namespace {

constexpr std::size_t kChainLength = 16;

/// Positive if `point` is left of the line from `a` to `b`.
double sideOf(Point point, Point a, Point b) {
  return (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
}

int senseOf(const Ring& ring) {
  double twiceArea = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) twiceArea += sideOf(ring[i], ring[0], ring[i - 1]);
  return twiceArea < 0 ? -1 : 1;
}

Point clampedTo(const Box& box, Point point) {
  return {std::clamp(point.x, box.x0, box.x1), std::clamp(point.y, box.y0, box.y1)};
}

bool isWithin(const Box& a, const Box& b, double limit) {
  const double dx = std::max({a.x0 - b.x1, b.x0 - a.x1, 0.0});
  const double dy = std::max({a.y0 - b.y1, b.y0 - a.y1, 0.0});
  return dx <= limit && dy <= limit && dx * dx + dy * dy <= limit * limit;
}

/// The middle of the piece of a segment that lies in the cell.
std::optional<Point> crossingOf(const Box& cell, Point a, Point b) {
  if (!meets(cell, hull(boxOf(a), boxOf(b)))) return std::nullopt;
  double enter = 0;
  double leave = 1;
  const auto clip = [&](double from, double step, double low, double high) {
    if (step == 0) return;
    enter = std::max(enter, ((step > 0 ? low : high) - from) / step);
    leave = std::min(leave, ((step > 0 ? high : low) - from) / step);
  };
  clip(a.x, b.x - a.x, cell.x0, cell.x1);
  clip(a.y, b.y - a.y, cell.y0, cell.y1);
  if (enter > leave) return std::nullopt;
  const double middle = (enter + leave) / 2;
  return clampedTo(cell, {a.x + middle * (b.x - a.x), a.y + middle * (b.y - a.y)});
}

double distanceToSegment(Point point, Point a, Point b) {
  const Point step{b.x - a.x, b.y - a.y};
  const Point offset{point.x - a.x, point.y - a.y};
  const double squared = step.x * step.x + step.y * step.y;
  const double along =
      squared > 0 ? std::clamp((offset.x * step.x + offset.y * step.y) / squared, 0.0, 1.0) : 0;
  return std::hypot(offset.x - along * step.x, offset.y - along * step.y);
}

Approach approachToSegment(const Box& cell, Point a, Point b) {
  if (const auto crossing = crossingOf(cell, a, b)) return {*crossing, 0};
  Approach nearest{{}, kInfinity};
  for (const Point point :
       {clampedTo(cell, a), clampedTo(cell, b), Point{cell.x0, cell.y0}, Point{cell.x1, cell.y0},
        Point{cell.x1, cell.y1}, Point{cell.x0, cell.y1}}) {
    const double distance = distanceToSegment(point, a, b);
    if (distance < nearest.distance) nearest = {point, distance};
  }
  return nearest;
}

double distanceBetween(Point a, Point b, Point c, Point d) {
  const auto separates = [](Point from, Point to, Point one, Point other) {
    return (sideOf(one, from, to) > 0) != (sideOf(other, from, to) > 0);
  };
  // Rounding can make segments in one line seem to cross, so their bounds must meet as well.
  if (separates(a, b, c, d) && separates(c, d, a, b) &&
      meets(hull(boxOf(a), boxOf(b)), hull(boxOf(c), boxOf(d)))) {
    return 0;
  }
  return std::min({distanceToSegment(a, c, d), distanceToSegment(b, c, d),
                   distanceToSegment(c, a, b), distanceToSegment(d, a, b)});
}

}  // namespace

TargetDistance::TargetDistance(const Target& target, const Budget& budget) : bounds_(kNoBox) {
  std::vector<Box> chainBounds;
  std::vector<Box> shadows;
  const std::size_t paths = target.polygons.size() + target.lines.size() + target.points.size();
  chains_.reserve(paths);
  chainBounds.reserve(paths);
  const auto addPath = [&](std::span<const Point> path, int winding) {
    if (path.empty()) return;
    Point from = winding != 0 ? path.back() : path.front();
    Box whole = kNoBox;
    const std::size_t firstChain = chains_.size();
    for (std::size_t at = 0; at < path.size(); at += kChainLength) {
      const auto points = path.subspan(at, std::min(kChainLength, path.size() - at));
      Box box = boxOf(from);
      for (const Point point : points) box = hull(box, boxOf(point));
      chains_.push_back({from, points, at == 0, winding});
      chainBounds.push_back(box);
      whole = hull(whole, box);
      from = points.back();
    }
    bounds_ = hull(bounds_, whole);
    for (std::size_t chain = firstChain; winding != 0 && chain < chains_.size(); ++chain) {
      shadows.push_back(
          {whole.x0, chainBounds[chain].y0, chainBounds[chain].x1, chainBounds[chain].y1});
    }
  };
  // Rings come first, so that a shadow has the index of its chain.
  for (const Polygon& polygon : target.polygons) {
    addPath(polygon.shell, senseOf(polygon.shell));
    for (const Ring& hole : polygon.holes) addPath(hole, -senseOf(hole));
  }
  for (const Line& line : target.lines) addPath(line, 0);
  for (const Point& point : target.points) addPath({&point, 1}, 0);
  byBounds_ = BoundsTree(chainBounds, budget);
  byShadow_ = BoundsTree(shadows, budget);
}

std::optional<Approach> TargetDistance::approach(const Box& cell, double limit,
                                                 double enough) const {
  if (isInsidePolygon(centreOf(cell))) return Approach{centreOf(cell), 0};
  // Otherwise the cell can only meet a polygon across its border.
  std::optional<Approach> nearest;
  const auto isNear = [&](const Box& box) { return isWithin(box, cell, limit); };
  byBounds_.findAny(isNear, [&](std::size_t chain) {
    Point from = chains_[chain].from;
    for (const Point to : chains_[chain].points) {
      if (isNear(hull(boxOf(from), boxOf(to)))) {
        const Approach found = approachToSegment(cell, from, to);
        if (found.distance <= limit) {
          nearest = found;
          limit = found.distance;
          if (limit <= enough) return true;
        }
      }
      from = to;
    }
    return false;
  });
  return nearest;
}

double TargetDistance::distanceTo(Point a, Point b, double limit) const {
  if (isInsidePolygon(a)) return 0;
  const Box span = hull(boxOf(a), boxOf(b));
  const auto isNear = [&](const Box& box) {
    return isWithin(box, span, limit) && approachToSegment(box, a, b).distance <= limit;
  };
  byBounds_.findAny(isNear, [&](std::size_t chain) {
    Point from = chains_[chain].from;
    for (const Point to : chains_[chain].points) {
      limit = std::min(limit, distanceBetween(a, b, from, to));
      from = to;
    }
    return limit == 0;
  });
  return limit;
}

bool TargetDistance::anyVertexIn(const Box& window, const std::function<bool(Point)>& test) const {
  return byBounds_.findAny(
      [&](const Box& box) { return meets(box, window); },
      [&](std::size_t chain) { return chains_[chain].startsPath && test(chains_[chain].from); });
}

bool TargetDistance::isInsidePolygon(Point point) const {
  int winding = 0;
  const auto holdsPoint = [&](const Box& shadow) { return contains(shadow, point); };
  byShadow_.findAny(holdsPoint, [&](std::size_t index) {
    const Chain& chain = chains_[index];
    Point from = chain.from;
    for (const Point to : chain.points) {
      if (from.y <= point.y && point.y < to.y && sideOf(point, from, to) > 0) {
        winding += chain.winding;
      } else if (to.y <= point.y && point.y < from.y && sideOf(point, to, from) > 0) {
        winding -= chain.winding;
      }
      from = to;
    }
    return false;
  });
  return winding > 0;
}

}  // namespace rectcover::cover_check
