#include "solver/exact/outline.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::exact {
namespace {

Point clampedTo(const Box& box, Point point) {
  return {std::clamp(point.x, box.x0, box.x1), std::clamp(point.y, box.y0, box.y1)};
}

Point along(Point from, Point to, double share) {
  return {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
}

/// The middle of the part of a segment that lies in the box.
std::optional<Point> middleWithin(const Box& box, Point from, Point to) {
  double first = 0;
  double last = 1;
  const auto clip = [&](double start, double change, double low, double high) {
    if (change == 0) return low <= start && start <= high;
    const double atLow = (low - start) / change;
    const double atHigh = (high - start) / change;
    first = std::max(first, std::min(atLow, atHigh));
    last = std::min(last, std::max(atLow, atHigh));
    return first <= last;
  };
  if (!clip(from.x, to.x - from.x, box.x0, box.x1)) return std::nullopt;
  if (!clip(from.y, to.y - from.y, box.y0, box.y1)) return std::nullopt;
  return clampedTo(box, along(from, to, (first + last) / 2));
}

/// A point of the box within `reach` of a segment that misses the box.
std::optional<Point> pointNearSegment(const Box& box, Point from, Point to, double reach) {
  const auto close = [&](Point a, Point b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) <= reach * reach;
  };
  for (const Point end : {from, to}) {
    if (close(end, clampedTo(box, end))) return clampedTo(box, end);
  }
  const Point run{to.x - from.x, to.y - from.y};
  const double lengthSquared = run.x * run.x + run.y * run.y;
  if (lengthSquared == 0) return std::nullopt;
  for (const double x : {box.x0, box.x1}) {
    for (const double y : {box.y0, box.y1}) {
      const double share = ((x - from.x) * run.x + (y - from.y) * run.y) / lengthSquared;
      if (close({x, y}, along(from, to, std::clamp(share, 0.0, 1.0)))) return Point{x, y};
    }
  }
  return std::nullopt;
}

double depthIn(const Box& box, Point point) {
  return std::min({point.x - box.x0, box.x1 - point.x, point.y - box.y0, box.y1 - point.y});
}

/// The largest boxes that overlap none of the given ones and meet the bounds.
std::vector<Box> emptyBoxesAmong(std::span<const Box> boxes, const Box& bounds) {
  std::vector<Box> empty{kPlane};
  std::vector<Box> pieces;
  for (const Box& box : boxes) {
    pieces.clear();
    std::erase_if(empty, [&](const Box& old) {
      if (box.x0 >= old.x1 || box.x1 <= old.x0 || box.y0 >= old.y1 || box.y1 <= old.y0) {
        return false;
      }
      for (const Box& piece :
           {Box{old.x0, old.y0, box.x0, old.y1}, Box{box.x1, old.y0, old.x1, old.y1},
            Box{old.x0, old.y0, old.x1, box.y0}, Box{old.x0, box.y1, old.x1, old.y1}}) {
        if (piece.x0 < piece.x1 && piece.y0 < piece.y1 && meets(piece, bounds)) {
          pieces.push_back(piece);
        }
      }
      return true;
    });
    while (!pieces.empty()) {
      const Box piece = pieces.back();
      pieces.pop_back();
      const auto holdsIt = [&](const Box& other) { return contains(other, piece); };
      if (std::none_of(pieces.begin(), pieces.end(), holdsIt) &&
          std::none_of(empty.begin(), empty.end(), holdsIt)) {
        empty.push_back(piece);
      }
    }
  }
  return empty;
}

}  // namespace

Outline::Outline(const Instance& instance) : margin_(instance.margin) {
  const Target& target = instance.target;
  edges_.reserve(vertexCount(target));
  const auto addRing = [&](const Ring& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      edges_.push_back({ring[i], ring[i + 1 < ring.size() ? i + 1 : 0], true});
    }
  };
  for (const Polygon& polygon : target.polygons) {
    addRing(polygon.shell);
    for (const Ring& hole : polygon.holes) addRing(hole);
  }
  for (const Line& line : target.lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      edges_.push_back({line[i], line[std::min(i + 1, line.size() - 1)]});
    }
  }
  for (const Point point : target.points) edges_.push_back({point, point});

  firstLeaf_ = std::bit_ceil((edges_.size() + kEdgesPerLeaf - 1) / kEdgesPerLeaf);
  tree_.assign(2 * firstLeaf_, kNoBox);
  for (std::size_t i = 0; i < edges_.size(); ++i) {
    Box& leaf = tree_[firstLeaf_ + i / kEdgesPerLeaf];
    leaf = hull(leaf, hull(boxOf(edges_[i].from), boxOf(edges_[i].to)));
  }
  for (std::size_t node = firstLeaf_ - 1; node > 0; --node) {
    tree_[node] = hull(tree_[2 * node], tree_[2 * node + 1]);
  }
  bounds_ = grown(tree_[1], margin_);
}

template <typename Visit>
bool Outline::anyEdgeNear(const Box& box, std::size_t node, std::int64_t& steps,
                          Visit& visit) const {
  ++steps;
  if (!meets(box, tree_[node])) return false;
  if (node < firstLeaf_) {
    return anyEdgeNear(box, 2 * node, steps, visit) || anyEdgeNear(box, 2 * node + 1, steps, visit);
  }
  const std::size_t first = (node - firstLeaf_) * kEdgesPerLeaf;
  for (std::size_t i = first; i < std::min(first + kEdgesPerLeaf, edges_.size()); ++i) {
    ++steps;
    if (meets(box, hull(boxOf(edges_[i].from), boxOf(edges_[i].to))) && visit(edges_[i])) {
      return true;
    }
  }
  return false;
}

std::optional<Point> Outline::pointIn(const Box& box, Budget& budget) const {
  const Box part = intersection(box, bounds_);
  if (isEmpty(part)) return std::nullopt;
  std::int64_t steps = 0;
  std::optional<Point> found;
  auto reaches = [&](const Edge& edge) {
    found = middleWithin(part, edge.from, edge.to);
    if (!found && margin_ > 0) found = pointNearSegment(part, edge.from, edge.to, margin_);
    return found.has_value();
  };
  if (!anyEdgeNear(grown(part, margin_), 1, steps, reaches)) {
    // No edge comes near, so the box is all inside or all outside.
    const Point centre = centreOf(part);
    bool inside = false;
    auto crosses = [&](const Edge& edge) {
      if (edge.ofRing && (edge.from.y > centre.y) != (edge.to.y > centre.y)) {
        const double share = (centre.y - edge.from.y) / (edge.to.y - edge.from.y);
        if (along(edge.from, edge.to, share).x > centre.x) inside = !inside;
      }
      return false;
    };
    anyEdgeNear({centre.x, centre.y, kInfinity, centre.y}, 1, steps, crosses);
    if (inside) found = centre;
  }
  budget.spend(steps / 128);
  return found;
}

std::optional<Point> Outline::pointCloseTo(Point point, Budget& budget) const {
  if (!std::isfinite(point.x) || !std::isfinite(point.y)) return std::nullopt;
  std::optional<Point> best = pointIn(boxOf(point), budget);
  if (best) return best;
  double near = 0;
  double far = 1e-6 * std::max(bounds_.width(), bounds_.height());
  best = pointIn(grown(boxOf(point), far), budget);
  constexpr int kHalvings = 20;
  for (int round = 0; best && round < kHalvings; ++round) {
    const double middle = (near + far) / 2;
    const std::optional<Point> closer = pointIn(grown(boxOf(point), middle), budget);
    (closer ? far : near) = middle;
    if (closer) best = closer;
  }
  return best;
}

std::optional<Point> Outline::deepPointIn(const Box& box, Budget& budget) const {
  std::optional<Point> best = pointIn(box, budget);
  if (!best) return best;
  double reached = depthIn(box, *best);
  double beyond = std::min({box.width() / 2, box.height() / 2, bounds_.x1 - box.x0,
                            box.x1 - bounds_.x0, bounds_.y1 - box.y0, box.y1 - bounds_.y0});
  constexpr int kMostHalvings = 48;
  constexpr double kDeepEnough = 0.99;
  for (int round = 0; round < kMostHalvings && reached < kDeepEnough * beyond; ++round) {
    const double depth = (reached + beyond) / 2;
    if (const std::optional<Point> deeper = pointIn(grown(box, -depth), budget)) {
      best = deeper;
      reached = std::max(depth, depthIn(box, *best));
    } else {
      beyond = depth;
    }
  }
  budget.spend(1);
  return best;
}

std::vector<Point> Outline::barePoints(std::span<const Box> boxes, Budget& budget) const {
  struct Gap {
    Box box;
    Point point;
    double depth;
  };
  std::vector<Gap> gaps;
  for (const Box& box : emptyBoxesAmong(boxes, bounds_)) {
    if (budget.stopped()) break;
    if (const std::optional<Point> point = deepPointIn(box, budget)) {
      gaps.push_back({box, *point, depthIn(box, *point)});
    }
  }
  budget.spend(1 + static_cast<std::int64_t>(boxes.size() * boxes.size() / 16));
  std::stable_sort(gaps.begin(), gaps.end(),
                   [](const Gap& a, const Gap& b) { return a.depth > b.depth; });
  std::vector<Point> points;
  for (const Gap& gap : gaps) {
    const auto inGap = [&](Point point) { return contains(gap.box, point); };
    if (std::none_of(points.begin(), points.end(), inGap)) points.push_back(gap.point);
  }
  return points;
}

}  // namespace rectcover::exact
