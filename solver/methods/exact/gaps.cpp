#include "solver/methods/exact/gaps.h"

#include <algorithm>
#include <cmath>

#include "rectcover/box.h"
#include "solver/geometry/empty_boxes.h"

namespace rectcover::exact {
namespace {

constexpr double kDeepEnough = 0.99;
constexpr int kDepthHalvings = 48;
constexpr int kNearnessHalvings = 20;

double depthIn(const Box& box, Point point) {
  return std::min({point.x - box.x0, box.x1 - point.x, point.y - box.y0, box.y1 - point.y});
}

/// A point of the region in the box, about as far from the box's sides as any.
std::optional<Point> deepPointIn(const Region& region, const Box& box, Budget& budget) {
  std::optional<Point> best = region.pointIn(box, budget);
  if (!best) return best;
  const Box bounds = region.bounds();
  double reached = depthIn(box, *best);
  double beyond = std::min({box.width() / 2, box.height() / 2, bounds.x1 - box.x0,
                            box.x1 - bounds.x0, bounds.y1 - box.y0, box.y1 - bounds.y0});
  for (int round = 0; round < kDepthHalvings && reached < kDeepEnough * beyond; ++round) {
    const double depth = (reached + beyond) / 2;
    if (const std::optional<Point> deeper = region.pointIn(grown(box, -depth), budget)) {
      best = deeper;
      reached = std::max(depth, depthIn(box, *best));
    } else {
      beyond = depth;
    }
  }
  budget.spend(1);
  return best;
}

}  // namespace

std::optional<Point> pointCloseTo(const Region& region, Point point, Budget& budget) {
  const double rounding = 1e-6 * std::max(region.bounds().width(), region.bounds().height());
  return nearestWithin(region, point, rounding, budget);
}

std::optional<Point> nearestWithin(const Region& region, Point point, double far, Budget& budget) {
  if (!std::isfinite(point.x) || !std::isfinite(point.y)) return std::nullopt;
  std::optional<Point> best = region.pointIn(boxOf(point), budget);
  if (best) return best;
  double near = 0;
  best = region.pointIn(grown(boxOf(point), far), budget);
  for (int round = 0; best && round < kNearnessHalvings; ++round) {
    const double middle = (near + far) / 2;
    const std::optional<Point> closer = region.pointIn(grown(boxOf(point), middle), budget);
    (closer ? far : near) = middle;
    if (closer) best = closer;
  }
  return best;
}

std::vector<Point> barePoints(const Region& region, std::span<const Box> boxes, Budget& budget) {
  struct Gap {
    Box box;
    Point point;
    double depth;
  };
  std::vector<Gap> gaps;
  Budget unbooked = budget.slice(Budget::kEndless);
  for (const Box& box : maximalEmptyBoxes(boxes, kPlane, unbooked)) {
    if (budget.stopped()) break;
    if (const std::optional<Point> point = deepPointIn(region, box, budget)) {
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
