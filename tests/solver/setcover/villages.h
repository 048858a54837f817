// Buildings in villages of very different sizes, and problems that keep features whole.
#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "solver/base/random.h"

namespace rectcover::villages {

/// A polygon, or a line or a point if the box has no area.
inline Target featureOf(const Box& box) {
  if (areaOf(box) > 0) return {.polygons = {{ringOf({box, 0})}}};
  if (box.width() + box.height() > 0) return {.lines = {{{box.x0, box.y0}, {box.x1, box.y1}}}};
  return {.points = {{box.x0, box.y0}}};
}

inline void addFeature(Problem& problem, const Target& feature) {
  Target& all = problem.target;
  all.polygons.insert(all.polygons.end(), feature.polygons.begin(), feature.polygons.end());
  all.lines.insert(all.lines.end(), feature.lines.begin(), feature.lines.end());
  all.points.insert(all.points.end(), feature.points.begin(), feature.points.end());
  problem.wholeFeatures.push_back(feature);
}

/// The fewest equal sheets that keep the boxes whole.
inline Problem keepingWhole(const std::vector<Box>& boxes, double width, double height) {
  Problem problem{.target = {}, .sizes = {{width, height, kUnlimited}}, .goal = Goal::Fewest};
  for (const Box& box : boxes) addFeature(problem, featureOf(box));
  return problem;
}

/// About 5 buildings of 25 m to the square kilometre, in villages of 2 to `largest`.
inline std::vector<Box> buildings(std::size_t count, std::uint64_t seed, double largest = 400) {
  Random random(seed);
  const auto normal = [&] {
    const double radius = std::sqrt(-2 * std::log(1 - random.between(0, 1)));
    return radius * std::cos(random.between(0, 2 * std::numbers::pi));
  };
  const double side = 430 * std::sqrt(static_cast<double>(count));
  std::vector<Box> boxes;
  while (boxes.size() < count) {
    const Point centre{5e5 + random.between(0, side), 5e6 + random.between(0, side)};
    const double size = std::min(largest, 3 / (1 - random.between(0, 1)) - 1);
    const double along = 35 * std::sqrt(size);
    const double across = along * random.between(0.3, 0.8);
    const double angle = random.between(0, std::numbers::pi);
    for (int house = 0; house < size && boxes.size() < count; ++house) {
      const Point at{along * normal(), across * normal()};
      const Point sides{24 * std::exp(0.4 * normal()), 24 * std::exp(0.4 * normal())};
      boxes.push_back(boxAround({centre.x + at.x * std::cos(angle) - at.y * std::sin(angle),
                                 centre.y + at.x * std::sin(angle) + at.y * std::cos(angle)},
                                sides.x, sides.y));
    }
  }
  return boxes;
}

/// Buildings of 25 m in one round town, at 100 to the square kilometre in its middle.
inline std::vector<Box> town(std::size_t count, std::uint64_t seed) {
  Random random(seed);
  const double radius = 70 * std::sqrt(static_cast<double>(count));
  std::vector<Box> boxes;
  while (boxes.size() < count) {
    const Point at{random.between(-1, 1), random.between(-1, 1)};
    const double square = at.x * at.x + at.y * at.y;
    if (square > 1 || random.chance(0.7 * square)) continue;
    boxes.push_back(boxAround({5e5 + radius * at.x, 5e6 + radius * at.y}, random.between(10, 40),
                              random.between(10, 40)));
  }
  return boxes;
}

}  // namespace rectcover::villages
