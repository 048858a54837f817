#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/stock.h"
#include "solver/methods/bound/knapsack.h"
#include "solver/methods/bound/point_bound.h"

namespace rectcover::bound {
namespace {

/// An area, and a limit on its rounding error.
struct RoundedArea {
  double area = 0;
  double error = 0;
};

RoundedArea roundedAreaOf(const Ring& ring) {
  double twice = 0;
  double magnitudes = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    const double first = (ring[i - 1].x - ring[0].x) * (ring[i].y - ring[0].y);
    const double second = (ring[i].x - ring[0].x) * (ring[i - 1].y - ring[0].y);
    twice += first - second;
    magnitudes += 4 * (std::abs(first) + std::abs(second)) + std::abs(twice);
  }
  return {std::abs(twice) / 2, magnitudes * std::numeric_limits<double>::epsilon()};
}

/// No more than the area that a cover must hold.
double leastAreaToCover(const Instance& instance) {
  RoundedArea total;
  const auto add = [&](const Ring& ring, double sign) {
    const RoundedArea part = roundedAreaOf(ring);
    total.area += sign * part.area;
    total.error += part.error + std::abs(total.area) * std::numeric_limits<double>::epsilon();
  };
  for (const Polygon& polygon : instance.target.polygons) {
    add(polygon.shell, 1);
    for (const Ring& hole : polygon.holes) add(hole, -1);
  }
  const double area = std::max(0.0, total.area - total.error);
  if (instance.margin <= 0) return area;
  // By the Brunn-Minkowski inequality, no shape gains less from a margin than a disc does.
  constexpr double kBelowRootOfPi = 1.77245385;
  const double root = std::sqrt(area) + kBelowRootOfPi * instance.margin;
  return root * root;
}

}  // namespace

double areaBound(const Instance& instance, std::span<const double> costs) {
  if (vertexCount(instance.target) == 0) return 0;
  std::vector<Offer> offers;
  double cheapest = kInfinity;
  for (std::size_t row = 0; row < instance.sizes.size(); ++row) {
    const Size& size = instance.sizes[row];
    if (size.count == 0U) continue;
    const double slack = 2 * instance.tolerance;
    offers.push_back({(size.width + slack) * (size.height + slack), costs[row], countOf(size)});
    cheapest = std::min(cheapest, costs[row]);
  }
  return std::max(cheapest, leastCostToHold(leastAreaToCover(instance), std::move(offers)));
}

}  // namespace rectcover::bound
