#include "solver/verify/cover/share_check.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/geometry/geos.h"
#include "solver/verify/cover/lap_check.h"
#include "solver/verify/cover/overlay_check.h"
#include "solver/verify/cover/verifier.h"
#include "solver/verify/cover/whole_check.h"

namespace rectcover::cover_check {
namespace {

using Shapes = std::vector<std::vector<Polygon>>;

/// Drawn round the disc of a margin, they take off up to 0.03% of it too much.
constexpr int kSidesOfADisc = 128;

Worth worthIn(const Target& target, const Target* joined, const Weights& weights,
              std::span<const Target> wholeFeatures, bool inDegrees) {
  if (!wholeFeatures.empty()) return worthOf(wholeFeatures, weights.values, inDegrees, false);
  if (!weights.values.empty()) return worthOf(weights.features, weights.values, inDegrees, false);
  return worthOf({joined != nullptr ? joined : &target, 1}, {}, inDegrees, joined != nullptr);
}

/// The part of a disc between two directions, which turn anticlockwise by less than half a turn.
Polygon sectorOf(Point centre, double radius, Point from, Point to) {
  const double first = std::atan2(from.y, from.x);
  const double sweep = std::atan2(from.x * to.y - from.y * to.x, from.x * to.x + from.y * to.y);
  const int steps = 1 + static_cast<int>(sweep / (2 * std::numbers::pi) * kSidesOfADisc);
  const double reach = radius / std::cos(sweep / steps / 2);
  Ring ring{centre, {centre.x + radius * from.x, centre.y + radius * from.y}};
  for (int step = 0; step < steps; ++step) {
    const double angle = first + (step + 0.5) * sweep / steps;
    ring.push_back({centre.x + reach * std::cos(angle), centre.y + reach * std::sin(angle)});
  }
  ring.push_back({centre.x + radius * to.x, centre.y + radius * to.y});
  return {ring};
}

/// Adds shapes that make up what lies within the margin to the left of a ring.
void addRim(const Ring& ring, double margin, Shapes& shapes) {
  const auto normalAt = [&](std::size_t i) {
    const Point from = ring[i % ring.size()];
    const Point to = ring[(i + 1) % ring.size()];
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    return length > 0 ? Point{(from.y - to.y) / length, (to.x - from.x) / length} : Point();
  };
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point from = ring[i];
    const Point to = ring[(i + 1) % ring.size()];
    const Point normal = normalAt(i);
    const Point next = normalAt(i + 1);
    const Point by{margin * normal.x, margin * normal.y};
    shapes.push_back({{{from, to, {to.x + by.x, to.y + by.y}, {from.x + by.x, from.y + by.y}}}});
    if (normal.x * next.y < normal.y * next.x)
      shapes.push_back({sectorOf(to, margin, next, normal)});
  }
}

/// Adds shapes that make up where the rectangles cover without the margin.
void addRims(std::span<const Ring> rings, double margin, double tolerance, const Budget& budget,
             Shapes& shapes) {
  for (Polygon& polygon : Overlay(rings, tolerance, budget).joined()) {
    if (signedArea(polygon.shell) < 0) std::ranges::reverse(polygon.shell);
    addRim(polygon.shell, margin, shapes);
    for (Ring& hole : polygon.holes) {
      if (signedArea(hole) > 0) std::ranges::reverse(hole);
      addRim(hole, margin, shapes);
    }
  }
}

/// What each rectangle covers with its overlap, and then the rims.
Shapes shapesOf(const Target& target, std::span<const Ring> rings, const Demands& demands,
                double angle, Point origin, const Budget& budget) {
  const double tolerance = toleranceOf(target);
  const auto nearOrigin = [&](std::span<const Ring> some) {
    return shifted(Target{.lines = {some.begin(), some.end()}}, -origin.x, -origin.y).lines;
  };
  const double slack = slackAt(demands.extent.value_or(Box()), tolerance);
  Shapes shapes;
  if (demands.hasOverlap() && demands.laps.seamsOnly) {
    shapes = servedAtSeams(shifted(target, -origin.x, -origin.y), nearOrigin(rings), demands, angle,
                           tolerance, budget);
  } else {
    shapes = Overlay(demands.hasOverlap() ? nearOrigin(innerRings(rings, demands, angle, slack))
                                          : nearOrigin(rings),
                     tolerance, budget)
                 .ground();
  }
  if (demands.margin == 0) return shapes;
  const bool isSurrounded = demands.extent && std::remainder(angle, 90) == 0;
  addRims(isSurrounded ? nearOrigin(withSurroundings(rings, *demands.extent, demands.margin))
                       : nearOrigin(rings),
          demands.margin, tolerance, budget, shapes);
  return shapes;
}

/// Shapes after the first `count` spoil what they hold. A feature that has holders of its own
/// counts for those.
Shares sharesAmong(Worth worth, const Shapes& shapes, std::size_t count,
                   const std::map<std::size_t, Holders>& ownHolders, double tolerance,
                   const Budget& budget) {
  Shares shares;
  Holders sorted;
  forEachFace(std::move(worth), shapes, tolerance / 64, budget,
              [&](const Holders& holders, std::size_t feature, double share) {
                sorted = holders;
                std::ranges::sort(sorted);
                if (sorted.back() >= count) return;
                const auto own = ownHolders.find(feature);
                const Holders& credited = own == ownHolders.end() ? sorted : own->second;
                if (!credited.empty()) shares[credited] += share;
              });
  return shares;
}

}  // namespace

Shares sharesOf(const Target& target, const Target* dissolved, const Weights& weights,
                std::span<const Ring> rectangles, const Demands& demands,
                const Questions& questions, const Budget& budget) {
  const double tolerance = toleranceOf(target);
  std::map<std::size_t, Holders> wholeIn;
  Verification wholeness;
  checkWholeFeatures(rectangles, demands, questions, tolerance, budget, wholeness,
                     [&](std::size_t feature, std::span<const std::size_t> holders) {
                       Holders& own = wholeIn[feature];
                       own.assign(holders.begin(), holders.end());
                       std::ranges::sort(own);
                     });
  for (const std::size_t feature : wholeness.cut) wholeIn[feature] = {};

  const Box bounds = boundsOf(target);
  const Point origin{bounds.x0, bounds.y0};
  Shapes shapes = shapesOf(target, rectangles, demands, questions.angle, origin, budget);
  // Upright rectangles cut each other's sides least.
  for (std::vector<Polygon>& shape : shapes)
    shape = rotated(Target{std::move(shape)}, -questions.angle).polygons;
  Worth worth = worthIn(target, dissolved, weights, demands.wholeFeatures, false);
  worth.move([&](Point point) {
    return rotated({point.x - origin.x, point.y - origin.y}, -questions.angle);
  });
  return sharesAmong(std::move(worth), shapes, rectangles.size(), wholeIn, tolerance, budget);
}

Shares sharesOf(const Problem& problem, const Target* dissolved, std::span<const Placement> chosen,
                const Budget& budget) {
  const double tolerance = toleranceOf(problem.target);
  const Box bounds = boundsOf(problem.target);
  // A latitude must stay what it is.
  const Point origin{bounds.x0, problem.inDegrees ? 0 : bounds.y0};
  const Geos geos;
  Shapes shapes(chosen.size());
  for (std::size_t i = 0; i < chosen.size() && !budget.stopped(); ++i) {
    const Target footprint{problem.footprints[chosen[i].size].polygons};
    std::vector<Geos::Geometry> parts;
    for (const Polygon& polygon : shifted(footprint, -origin.x, -origin.y).polygons) {
      parts.push_back(geos.offset(geos.polygon(polygon), tolerance));
      if (geos.isEmpty(parts.back())) parts.back() = geos.polygon(polygon);
    }
    shapes[i] = geos.polygonsOf(geos.unionOf(std::move(parts), budget));
  }
  Worth worth = worthIn(problem.target, dissolved, problem.weights, {}, problem.inDegrees);
  worth.move([&](Point point) { return Point{point.x - origin.x, point.y - origin.y}; });
  return sharesAmong(std::move(worth), shapes, shapes.size(), {}, tolerance, budget);
}

double totalOf(const Shares& shares) {
  double total = 0;
  for (const auto& [holders, share] : shares) total += share;
  return std::clamp(total, 0.0, 1.0);
}

void addGains(const Shares& shares, const Problem& problem, Result& result) {
  const std::vector<Placement>& layout = result.rectangles;
  std::vector<double> gains(layout.size());
  std::vector<std::vector<const Shares::value_type*>> facesOf(layout.size());
  for (const auto& face : shares) {
    if (face.first.size() == 1) gains[face.first[0]] = std::max(0.0, face.second);
    for (const std::uint32_t holder : face.first) facesOf[holder].push_back(&face);
  }
  result.gains = gains;

  const auto costOf = [&](std::size_t i) {
    const Size& size = problem.sizes[layout[i].size];
    return size.cost.value_or(size.width * size.height * result.factor * result.factor);
  };
  const auto rankOf = [&](std::size_t i) {
    const double price = problem.goal == Goal::Cheapest ? costOf(i) : 1;
    return std::pair(gains[i] / std::max(price, 1e-300), i);
  };
  std::set<std::pair<double, std::size_t>> queue;
  for (std::size_t i = 0; i < layout.size(); ++i) {
    if (!layout[i].locked) queue.insert(rankOf(i));
  }
  std::vector<bool> isDropped(layout.size());
  result.tail = {{layout.size(), result.cost, result.share.value_or(0)}};
  while (!queue.empty() && result.tail.back().count > 1) {
    const std::size_t dropped = queue.extract(queue.begin()).value().second;
    isDropped[dropped] = true;
    const Subset before = result.tail.back();
    result.tail.push_back({before.count - 1, std::max(0.0, before.cost - costOf(dropped)),
                           std::max(0.0, before.share - gains[dropped])});
    for (const auto* face : facesOf[dropped]) {
      const auto isKept = [&](std::uint32_t holder) { return !isDropped[holder]; };
      if (std::ranges::count_if(face->first, isKept) != 1) continue;
      const std::size_t heir = *std::ranges::find_if(face->first, isKept);
      const bool waits = queue.erase(rankOf(heir)) > 0;
      gains[heir] += std::max(0.0, face->second);
      if (waits) queue.insert(rankOf(heir));
    }
  }
}

}  // namespace rectcover::cover_check
