#include <algorithm>
#include <cmath>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/geometry/region.h"
#include "solver/methods/exact/claims.h"
#include "solver/methods/exact/proof_text.h"

namespace rectcover::exact {
namespace {

/// Choosing the points and checking them takes time in the square of their number.
constexpr std::size_t kMostFarPoints = 2000;
constexpr double kMostLatticePoints = 16'000;

/// A sample of the vertices, each moved diagonally to the edge of the margin.
std::vector<GridPoint> sampledVertices(const Instance& instance, const ProofGrid& grid,
                                       GridPoint sign, std::size_t wanted) {
  const std::size_t stride = 1 + vertexCount(instance.target) / wanted;
  const double shift = instance.margin * 0.7071;
  std::vector<GridPoint> points;
  std::size_t index = 0;
  forEachVertex(instance.target, [&](Point vertex) {
    if (index++ % stride != 0) return;
    points.push_back(grid.nearest({vertex.x - static_cast<double>(sign.x) * shift,
                                   vertex.y - static_cast<double>(sign.y) * shift}));
  });
  return points;
}

/// Adds the points of the target on a lattice just wider than the span, from a corner of the
/// bounds.
void addLattice(std::vector<GridPoint>& points, const Region& region, const ProofGrid& grid,
                Span span, GridPoint sign, Budget& budget) {
  const GridPoint low = grid.nearest({grid.bounds().x0, grid.bounds().y0});
  const GridPoint high = grid.nearest({grid.bounds().x1, grid.bounds().y1});
  for (std::int64_t y = 0; y <= high.y - low.y && !budget.stopped(); y += span.y + 1) {
    for (std::int64_t x = 0; x <= high.x - low.x; x += span.x + 1) {
      const GridPoint point{sign.x > 0 ? low.x + x : high.x - x,
                            sign.y > 0 ? low.y + y : high.y - y};
      if (region.pointIn(grown(boxOf(grid.pointAt(point)), 0.6 * grid.step()), budget)) {
        points.push_back(point);
      }
    }
  }
}

/// Sweeps over the points, and keeps each that shares a rectangle with none kept before.
std::vector<GridPoint> farApartAmong(std::vector<GridPoint> points, Span span, GridPoint sign) {
  std::sort(points.begin(), points.end(), [&](GridPoint a, GridPoint b) {
    return std::pair(sign.y * a.y, sign.x * a.x) < std::pair(sign.y * b.y, sign.x * b.x);
  });
  std::vector<GridPoint> kept;
  for (const GridPoint point : points) {
    const auto firstNear = std::find_if(kept.rbegin(), kept.rend(), [&](GridPoint other) {
      return std::abs(other.y - point.y) > span.y || std::abs(other.x - point.x) <= span.x;
    });
    if (firstNear == kept.rend() || std::abs(firstNear->y - point.y) > span.y)
      kept.push_back(point);
  }
  return kept;
}

Claim claimOf(const std::vector<GridPoint>& points, const ProofGrid& grid) {
  Claim claim{withCure({"%1 points of the target are too far apart for any two to share a "
                        "{rectangle}, and the stock holds only %2",
                        {points.size(), points.size() - 1}}),
              {}};
  if (points.size() == 1)
    claim.reason = "the stock holds no {rectangle}; give a size a count above 0";
  std::vector<ProofStep> steps;
  for (const GridPoint point : points) {
    const auto index = static_cast<std::uint16_t>(steps.size());
    steps.push_back({StepKind::Put, index, index});
    claim.witnesses.push_back(grid.pointAt(point));
  }
  steps.back().kind = StepKind::End;
  claim.argument = GroupingArgument{points, steps, {}}.text();
  return claim;
}

}  // namespace

std::optional<Claim> claimByFarPoints(const Instance& instance, const ProofGrid& grid,
                                      Budget& budget) {
  std::size_t rectangles = 0;
  Span span;
  for (const Size& size : instance.sizes) {
    if (size.count == std::size_t{0}) continue;
    rectangles += std::min(size.count.value_or(0), kMostFarPoints);
    span = {std::max(span.x, grid.spanOf(size).x), std::max(span.y, grid.spanOf(size).y)};
  }
  if (instance.quarterTurns) span.x = span.y = std::max(span.x, span.y);
  // No two of the points lie in one cell of the lattice.
  const auto cellsAlong = [&](double length, std::int64_t side) {
    return std::floor(length / grid.step() / static_cast<double>(side + 1)) + 1;
  };
  const double cells =
      cellsAlong(grid.bounds().width(), span.x) * cellsAlong(grid.bounds().height(), span.y);
  if (rectangles >= kMostFarPoints || cells <= static_cast<double>(rectangles)) return std::nullopt;

  const Region region(instance.target, instance.margin);
  for (const GridPoint sign : {GridPoint{1, 1}, {-1, -1}, {1, -1}, {-1, 1}}) {
    std::vector<GridPoint> points = sampledVertices(instance, grid, sign, 64 * (rectangles + 1));
    if (cells <= kMostLatticePoints) addLattice(points, region, grid, span, sign, budget);
    budget.spend(static_cast<std::int64_t>(1 + points.size() / 8));
    if (budget.stopped()) break;
    points = farApartAmong(std::move(points), span, sign);
    if (points.size() > rectangles) {
      points.resize(rectangles + 1);
      return claimOf(points, grid);
    }
  }
  return std::nullopt;
}

}  // namespace rectcover::exact
