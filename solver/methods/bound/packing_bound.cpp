#include "solver/methods/bound/packing_bound.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numbers>
#include <utility>
#include <vector>

#include "rectcover/target.h"
#include "solver/base/stock.h"
#include "solver/geometry/paths.h"
#include "solver/methods/bound/knapsack.h"

namespace rectcover::bound {
namespace {

/// Edges are sampled so many times along the side of a rectangle.
constexpr double kPackingStepsPerSide = 16;
/// Beside the vertices, there are about so many samples for each rectangle, and in all, at most.
constexpr double kPackingSamplesEach = 200;
constexpr double kMostPackingSamples = 2e6;
/// More shapes than this are taken as one that holds them all.
constexpr std::size_t kMostPackingShapes = 8;

/// The sides of the shapes that fit in no other, with room for the tolerance and for rounding.
std::vector<Point> largestSides(const Instance& instance) {
  std::vector<Point> all;
  for (const Size& size : instance.sizes) {
    if (size.count == 0U) continue;
    const double room =
        2 * instance.tolerance + 1e-12 * (size.width + size.height + instance.margin);
    all.push_back({size.width + room, size.height + room});
    if (instance.quarterTurns) all.push_back({size.height + room, size.width + room});
  }
  std::ranges::sort(all, std::greater(), [](Point sides) { return std::pair(sides.x, sides.y); });
  std::vector<Point> largest;
  for (const Point sides : all) {
    if (largest.empty() || sides.y > largest.back().y) largest.push_back(sides);
  }
  if (largest.size() > kMostPackingShapes) return {{largest.front().x, largest.back().y}};
  return largest;
}

/// The vertices, and about `most` points on the edges or fewer.
std::vector<Point> outlineSamples(const Target& target, Point reach, double most) {
  const auto forEachEdge = [&](auto visit) {
    forEachPath(target, [&](std::span<const Point> path, bool isRing) {
      for (std::size_t i = 0; i < path.size(); ++i) {
        const Point from = path[i];
        const Point to = i + 1 < path.size() ? path[i + 1] : path[isRing ? 0 : i];
        visit(from, to,
              std::max(std::abs(to.x - from.x) / reach.x, std::abs(to.y - from.y) / reach.y));
      }
    });
  };
  double length = 0;
  forEachEdge([&](Point, Point, double sides) { length += sides; });
  const double perSide = std::min(kPackingStepsPerSide, most / std::max(length, 1.0));
  std::vector<Point> samples;
  samples.reserve(vertexCount(target) + static_cast<std::size_t>(perSide * length));
  forEachEdge([&](Point from, Point to, double sides) {
    const auto steps = 1 + static_cast<std::size_t>(perSide * sides);
    for (std::size_t step = 0; step < steps; ++step) {
      const double share = static_cast<double>(step) / static_cast<double>(steps);
      samples.push_back({from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)});
    }
  });
  return samples;
}

/// Where in the margin round a sample further points lie; no more than `most`, but at least one.
std::vector<Point> offsetsWithin(double margin, Point reach, double most) {
  const double corner = (1 - 1e-9) * margin / std::numbers::sqrt2;
  const double columns = std::max(2.0, std::ceil(2 * corner / reach.x));
  const double rows = std::max(2.0, std::ceil(2 * corner / reach.y));
  if (margin <= 0 || most < 2) return {{}};
  if (columns * rows > most) return {{-corner, -corner}, {corner, corner}};
  std::vector<Point> offsets;
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < rows; ++row)
      offsets.push_back(
          {corner * (2 * column / (columns - 1) - 1), corner * (2 * row / (rows - 1) - 1)});
  }
  return offsets;
}

/// Takes each sample that shares no shape with one taken before. The sweep runs along the diagonal,
/// which sets each point in the corner that the earlier ones leave, and so packs them closely.
std::size_t countFarApart(std::vector<Point> samples, std::span<const Point> shapes, Point reach,
                          const Budget& budget) {
  const auto placeOf = [scale = Point{1 / reach.x, 1 / reach.y}](Point point) {
    return point.x * scale.x + point.y * scale.y;
  };
  const auto isBefore = [&](Point a, Point b) { return placeOf(a) < placeOf(b); };
  // Each column of the plane has a list of its points, the latest first. Columns may share a list.
  struct Taken {
    Point point;
    std::size_t before = 0;
  };
  std::vector<Taken> taken(1);
  std::vector<std::size_t> latest(std::bit_ceil(samples.size() / 8 + 4));
  const auto listOf = [&](Point point, std::int64_t beside) -> std::size_t& {
    const auto column = static_cast<std::int64_t>(std::floor(point.x / reach.x)) + beside;
    return latest[static_cast<std::size_t>(column) & (latest.size() - 1)];
  };
  const auto isNearOneIn = [&](std::size_t at, Point point) {
    // Two points in one shape are within 2 of each other along the diagonal.
    for (const double end = placeOf(point) - 2.5; at > 0 && placeOf(taken[at].point) >= end;
         at = taken[at].before) {
      const Point apart{std::abs(taken[at].point.x - point.x),
                        std::abs(taken[at].point.y - point.y)};
      if (std::ranges::any_of(
              shapes, [&](Point sides) { return apart.x <= sides.x && apart.y <= sides.y; }))
        return true;
    }
    return false;
  };
  // Sorting half by half lets Cancel through.
  const auto sweep = [&](const auto& self, std::span<Point> some) -> void {
    constexpr std::size_t kSortedAtOnce = 50'000;
    if (budget.stopped()) return;
    if (some.size() > kSortedAtOnce) {
      std::nth_element(some.begin(), some.begin() + std::ssize(some) / 2, some.end(), isBefore);
      self(self, some.first(some.size() / 2));
      return self(self, some.subspan(some.size() / 2));
    }
    std::sort(some.begin(), some.end(), isBefore);
    for (const Point point : some) {
      if (isNearOneIn(listOf(point, 0), point) || isNearOneIn(listOf(point, -1), point) ||
          isNearOneIn(listOf(point, 1), point))
        continue;
      taken.push_back({point, listOf(point, 0)});
      listOf(point, 0) = taken.size() - 1;
    }
  };
  sweep(sweep, samples);
  return taken.size() - 1;
}

}  // namespace

double packingBound(const Instance& instance, std::span<const double> costs, std::size_t rectangles,
                    Budget& budget) {
  const std::vector<Point> shapes = largestSides(instance);
  if (shapes.empty() || vertexCount(instance.target) == 0 || budget.stopped()) return 0;
  const Point reach{shapes.front().x, shapes.back().y};
  const double most =
      std::min(kMostPackingSamples, kPackingSamplesEach * static_cast<double>(rectangles));
  std::vector<Point> samples = outlineSamples(instance.target, reach, most);
  const std::size_t count = samples.size();
  const std::vector<Point> offsets =
      offsetsWithin(instance.margin, reach, most / static_cast<double>(count));
  samples.resize(count * offsets.size());
  for (std::size_t i = samples.size(); i-- > 0;) {
    const Point offset = offsets[i / count];
    samples[i] = {samples[i % count].x + offset.x, samples[i % count].y + offset.y};
  }
  budget.spend(std::ssize(samples) / 8);
  const auto needed = static_cast<double>(countFarApart(std::move(samples), shapes, reach, budget));
  std::vector<Offer> offers;
  offers.reserve(instance.sizes.size());
  for (std::size_t row = 0; row < instance.sizes.size(); ++row)
    offers.push_back({1, costs[row], countOf(instance.sizes[row])});
  return leastCostToHold(needed, std::move(offers));
}

}  // namespace rectcover::bound
