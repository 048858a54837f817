#include "solver/geometry/worth.h"

#include <algorithm>
#include <cmath>

#include "rectcover/target.h"
#include "solver/geometry/plane.h"

namespace rectcover {
namespace {

/// On the sphere, the worth is even enough along a segment of so many degrees.
constexpr double kLongestStroke = 0.01;

/// 2 if it has an area, else 1 if it has a length, and else 0.
int dimensionOf(const Target& feature) {
  if (areaOf(feature) > 0) return 2;
  return std::ranges::any_of(feature.lines, [](const Line& line) { return lengthOfLine(line) > 0; })
             ? 1
             : 0;
}

double addPatches(const std::vector<Polygon>& polygons, std::size_t feature, Worth& worth) {
  double total = 0;
  const auto add = [&](const Ring& ring, double sign) {
    const double area = worth.areaWithin(ring);
    worth.patches.push_back({ring, area < 0 ? -sign : sign, feature});
    total += sign * std::abs(area);
  };
  for (const Polygon& polygon : polygons) {
    add(polygon.shell, 1);
    for (const Ring& hole : polygon.holes) add(hole, -1);
  }
  return total;
}

double addSegment(Point from, Point to, std::size_t feature, Worth& worth) {
  const int pieces =
      worth.inDegrees
          ? 1 + static_cast<int>(std::min(180.0, std::abs(to.y - from.y)) / kLongestStroke)
          : 1;
  double total = 0;
  for (int piece = 0; piece < pieces && from != to; ++piece) {
    const Point first = pointBetween(from, to, static_cast<double>(piece) / pieces);
    const Point last = pointBetween(from, to, static_cast<double>(piece + 1) / pieces);
    Point step = stepBetween(first, last);
    if (worth.inDegrees) step.x *= std::cos((first.y + last.y) / 2 * kDegree);
    worth.strokes.push_back({first, last, normOf(step), feature});
    total += normOf(step);
  }
  return total;
}

/// Adds it at a worth of 1 for each unit, and returns how many units it has.
double addMeasured(const Target& shape, int dimension, std::size_t feature, Worth& worth) {
  if (dimension == 2) return addPatches(shape.polygons, feature, worth);
  double total = 0;
  if (dimension == 1) {
    for (const Line& line : shape.lines) {
      for (std::size_t i = 1; i < line.size(); ++i)
        total += addSegment(line[i - 1], line[i], feature, worth);
    }
    return total;
  }
  forEachVertex(shape, [&](Point point) {
    worth.strokes.push_back({point, point, 1, feature});
    ++total;
  });
  return total;
}

}  // namespace

double Worth::areaWithin(const Ring& ring) const {
  if (!inDegrees) return signedArea(ring);
  double area = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point from = ring[i];
    const Point to = ring[(i + 1) % ring.size()];
    const double half = (to.y - from.y) / 2 * kDegree;
    const double meanSine =
        std::sin((from.y + to.y) / 2 * kDegree) * (half == 0 ? 1 : std::sin(half) / half);
    area -= (to.x - from.x) * (meanSine - std::sin(ring[0].y * kDegree));
  }
  return area;
}

Worth worthOf(std::span<const Target> features, std::span<const double> weights, bool inDegrees,
              bool areDisjoint) {
  Worth worth{.inDegrees = inDegrees};
  int highest = 0;
  for (const Target& feature : features) highest = std::max(highest, dimensionOf(feature));
  std::vector<double> factors(features.size());
  double total = 0;
  for (std::size_t i = 0; i < features.size(); ++i) {
    if (!weights.empty() && weights[i] == 0) continue;
    const int dimension = weights.empty() ? highest : dimensionOf(features[i]);
    const double measure = areDisjoint || features[i].polygons.size() < 2
                               ? addMeasured(features[i], dimension, i, worth)
                               : addMeasured(dissolved(features[i]), dimension, i, worth);
    if (!(measure > 0)) continue;
    factors[i] = weights.empty() ? 1 : weights[i] / measure;
    total += factors[i] * measure;
  }
  for (double& factor : factors) factor = total > 0 ? factor / total : 0;
  for (Worth::Patch& patch : worth.patches) patch.density *= factors[patch.feature];
  for (Worth::Stroke& stroke : worth.strokes) stroke.worth *= factors[stroke.feature];
  return worth;
}

}  // namespace rectcover
