#include "solver/engines/select/cells.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "solver/geometry/clipping.h"

namespace rectcover::select {
namespace {

/// Edges that lie on one another are in both halves, however often a cell is halved.
constexpr int kMostVainHalvings = 3;

Ring cornersOf(const Box& box) {
  return {{box.x0, box.y0}, {box.x1, box.y0}, {box.x1, box.y1}, {box.x0, box.y1}};
}

/// What lies where `sign` times the coordinate's distance from `side` is not negative. Where that
/// falls into pieces, they stay joined along the side.
Ring clippedAt(const Ring& ring, double Point::*axis, double side, double sign) {
  Ring kept;
  if (ring.empty()) return kept;
  Point from = ring.back();
  for (const Point to : ring) {
    const bool isInside = sign * (to.*axis - side) >= 0;
    if (isInside && kept.empty()) kept.reserve(ring.size() + 2);
    if (isInside != (sign * (from.*axis - side) >= 0)) {
      kept.push_back(pointBetween(from, to, (side - from.*axis) / (to.*axis - from.*axis)));
      kept.back().*axis = side;
    }
    if (isInside) kept.push_back(to);
    from = to;
  }
  return kept;
}

std::size_t edgesInside(const Ring& ring, const Box& box) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[i + 1 < ring.size() ? i + 1 : 0];
    const bool isOnSide = std::max(a.x, b.x) <= box.x0 || std::min(a.x, b.x) >= box.x1 ||
                          std::max(a.y, b.y) <= box.y0 || std::min(a.y, b.y) >= box.y1;
    count += isOnSide ? 0 : 1;
  }
  return count;
}

/// How often a ring that runs only along the box's sides goes round it.
double turnsRound(const Ring& ring, const Box& box) {
  return std::round(signedArea(ring) / areaOf(box));
}

class Halving {
 public:
  Halving(double tolerance, const std::function<bool(const Cell&)>& takes, Budget& budget)
      : tolerance_(tolerance), takes_(takes), budget_(budget) {}

  /// Counts the edges, and takes out the rings that have none.
  void settle(Cell& cell) const {
    std::erase_if(cell.worth.patches, [&](const Worth::Patch& patch) {
      const std::size_t edges = edgesInside(patch.ring, cell.box);
      cell.edges += edges;
      if (edges > 0) return false;
      const double change = patch.density * turnsRound(patch.ring, cell.box);
      // A hole takes off just what its shell gave.
      const bool cancels = std::abs(cell.density + change) < 1e-13 * std::abs(change);
      cell.density = cancels ? 0 : cell.density + change;
      return true;
    });
    const Box around = grown(cell.box, tolerance_);
    for (auto first = cell.outlines.begin(); first != cell.outlines.end();) {
      const Index footprint = first->footprint;
      std::size_t edges = 0;
      auto last = first;
      for (; last != cell.outlines.end() && last->footprint == footprint; ++last)
        edges += edgesInside(last->ring, around);
      cell.edges += edges;
      double turns = 0;
      for (; edges == 0 && first != last; ++first)
        turns += turnsRound(std::exchange(first->ring, {}), around);
      if (turns > 0) cell.holders.push_back(footprint);
      first = last;
    }
    std::erase_if(cell.outlines, [](const Cell::Outline& outline) { return outline.ring.empty(); });
  }

  /// `mark` is the count of edges since which `vain` halvings have parted none.
  void descend(Cell cell, std::size_t mark, int vain) {
    if (!budget_.spend(meter_.take()) || (!cell.hasArea() && cell.worth.strokes.empty())) return;
    if (5 * cell.edges < 3 * mark) {
      mark = cell.edges;
      vain = 0;
    }
    const bool isWide = cell.box.width() >= cell.box.height();
    cell.isIndivisible = vain >= kMostVainHalvings ||
                         (isWide ? cell.box.width() : cell.box.height()) < 100 * tolerance_;
    if (takes_(cell)) return;
    const auto axis = isWide ? &Point::x : &Point::y;
    std::array halves{halfOf(cell, axis, -1), halfOf(cell, axis, 1)};
    if (10 * std::min(halves[0].edges, halves[1].edges) >= 9 * cell.edges) ++vain;
    cell = {};
    for (Cell& half : halves) descend(std::move(half), mark, vain);
  }

 private:
  Cell halfOf(const Cell& cell, double Point::*axis, double sign) {
    const double side = centreOf(cell.box).*axis;
    Cell half{cell.box, {.inDegrees = cell.worth.inDegrees}, cell.density, cell.holders};
    Box& box = half.box;
    (axis == &Point::x ? (sign > 0 ? box.x0 : box.x1) : (sign > 0 ? box.y0 : box.y1)) = side;
    meter_.add(200 + cell.holders.size() + 10 * cell.worth.strokes.size());
    for (const auto& [ring, density, feature] : cell.worth.patches) {
      meter_.add(60 + 8 * ring.size());
      if (Ring part = clippedAt(ring, axis, side, sign); !part.empty())
        half.worth.patches.push_back({std::move(part), density, feature});
    }
    for (Worth::Stroke stroke : cell.worth.strokes) {
      const bool hasStart = (stroke.from.*axis >= side) == (sign > 0);
      const bool hasEnd = (stroke.to.*axis >= side) == (sign > 0);
      if (hasStart != hasEnd) {
        const double share = (side - stroke.from.*axis) / (stroke.to.*axis - stroke.from.*axis);
        const Point cut = pointBetween(stroke.from, stroke.to, share);
        (hasStart ? stroke.to : stroke.from) = cut;
        stroke.worth *= hasStart ? share : 1 - share;
      }
      if ((hasStart || hasEnd) && stroke.worth > 0) half.worth.strokes.push_back(stroke);
    }
    half.outlines.reserve(cell.outlines.size());
    for (const auto& [footprint, ring] : cell.outlines) {
      meter_.add(60 + 8 * ring.size());
      if (Ring part = clippedAt(ring, axis, side - sign * tolerance_, sign); !part.empty())
        half.outlines.push_back({footprint, std::move(part)});
    }
    settle(half);
    return half;
  }

  double tolerance_;
  const std::function<bool(const Cell&)>& takes_;
  Budget& budget_;
  WorkMeter meter_;
};

}  // namespace

double Cell::total() const {
  double sum = density == 0 ? 0 : density * worth.areaWithin(cornersOf(box));
  for (const Worth::Patch& patch : worth.patches)
    sum += patch.density * worth.areaWithin(patch.ring);
  for (const Worth::Stroke& stroke : worth.strokes) sum += stroke.worth;
  return sum;
}

Indices Cell::crossers() const {
  Indices all;
  for (const Outline& outline : outlines) {
    if (all.empty() || all.back() != outline.footprint) all.push_back(outline.footprint);
  }
  return all;
}

Ground::Ground(const NormalisedProblem& normalised, const Catalogue& all)
    : problem(normalised), catalogue(all), lift(problem.inDegrees ? problem.frame.origin.y : 0) {
  const Point origin = problem.frame.origin;
  if (problem.weights.empty()) {
    const Target target = shifted(catalogue.target, 0, lift);
    worth = worthOf({&target, 1}, {}, problem.inDegrees, true);
  } else {
    worth = worthOf(problem.features, problem.weights, problem.inDegrees, false);
    worth.move([&](Point point) { return stepBetween({origin.x, origin.y - lift}, point); });
  }
}

void Ground::forEachCell(std::span<const Index> footprints,
                         const std::function<bool(const Cell&)>& takes, Budget& budget) const {
  Cell root{kNoBox, worth};
  root.worth.move([&](Point point) {
    root.box = hull(root.box, boxOf(point));
    return point;
  });
  // Uneven room keeps the cuts off the seams of a regular grid of tiles.
  const double room = std::max({0.01 * diagonalOf(root.box), catalogue.tolerance, 1e-100});
  root.box = {root.box.x0 - room, root.box.y0 - room, root.box.x1 + 0.618 * room,
              root.box.y1 + 0.618 * room};
  const Box around = grown(root.box, catalogue.tolerance);
  const Point origin{problem.frame.origin.x, problem.frame.origin.y - lift};
  for (const Index footprint : footprints) {
    const auto add = [&](Ring ring, bool isShell) {
      if ((signedArea(ring) > 0) != isShell) std::ranges::reverse(ring);
      for (Point& point : ring) point = stepBetween(origin, point);
      if (!contains(around, boundsOfPath(ring)))
        ring = clipping::ringWithin(std::move(ring), around);
      root.outlines.push_back({footprint, std::move(ring)});
    };
    for (const Polygon& polygon : problem.footprints[catalogue.rows[footprint]].polygons) {
      add(polygon.shell, true);
      for (const Ring& hole : polygon.holes) add(hole, false);
    }
  }
  Halving halving(catalogue.tolerance, takes, budget);
  halving.settle(root);
  const std::size_t edges = root.edges;
  halving.descend(std::move(root), edges, 0);
}

}  // namespace rectcover::select
