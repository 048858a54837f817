// Small problems with footprints, and an oracle that rests on GEOS alone.
#pragma once

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include "solver/geometry/geos.h"
#include "solver/geometry/paths.h"
#include "tests/solver/problems.h"

namespace rectcover::choices {

inline Footprint tile(const Box& box, double cost = 1) { return {{{overlay::ringOf(box)}}, cost}; }

inline Problem choiceAmong(Target target, std::vector<Footprint> footprints) {
  return {.target = std::move(target),
          .sizes = {},
          .goal = Goal::Cheapest,
          .footprints = std::move(footprints)};
}

inline std::vector<std::size_t> chosenIn(const Result& result) {
  std::vector<std::size_t> chosen;
  for (const Placement& placement : result.rectangles) chosen.push_back(placement.size);
  std::ranges::sort(chosen);
  return chosen;
}

/// A slanted box, a ragged shape with a hole, or two parts, near a square 10 across.
inline Footprint anyFootprint(Random& random) {
  const Point centre{random.between(0, 10), random.between(0, 10)};
  const auto slanted = [&](Point middle, double most) {
    const Box box = boxAround({}, random.between(most / 2, most), random.between(most / 2, most));
    const Target turned = rotated(problems::boxTarget(box), random.between(0, 90));
    return shifted(turned, middle.x, middle.y).polygons.front();
  };
  switch (random.below(4)) {
    case 0:
      return {{{overlay::star(random, centre, 4, 7, 20), {slanted(centre, 2).shell}}}};
    case 1:
      return {{slanted(centre, 5), slanted({centre.x + (centre.x < 5 ? 8 : -8), centre.y}, 5)}};
    default:
      return {{slanted(centre, 11)}};
  }
}

/// Polygons, lines, points or all three, as `kind` runs from 0 to 3.
inline Target anyTarget(Random& random, std::uint64_t kind) {
  const auto anyPoint = [&] { return Point{random.between(0, 10), random.between(0, 10)}; };
  Target target;
  if (kind == 0 || kind == 3) {
    target.polygons = {{overlay::star(random, {5, 5}, 3, 5, 25), {overlay::ringOf({4, 4, 5, 6})}},
                       {overlay::star(random, anyPoint(), 1, 2, 8)}};
  }
  for (int i = 0; i < 2 && (kind == 1 || kind == 3); ++i)
    target.lines.push_back({anyPoint(), anyPoint(), anyPoint()});
  for (int i = 0; i < 15 && kind >= 2; ++i) target.points.push_back(anyPoint());
  return target;
}

/// Costs are alike, whole, or any numbers. Some are free, locked, or the twin of another.
inline Problem anyChoice(std::uint64_t seed, std::uint64_t kind, std::size_t count) {
  Random random(seed);
  Problem problem = choiceAmong(anyTarget(random, kind), {});
  if (seed % 3 == 0) problem.goal = Goal::Fewest;
  while (problem.footprints.size() < count) {
    const bool isTwin = !problem.footprints.empty() && random.chance(0.1);
    Footprint footprint = isTwin ? problem.footprints.back() : anyFootprint(random);
    footprint.cost = random.chance(0.08) ? 0 : std::exp(random.between(0, 4));
    if (seed % 3 == 1) footprint.cost = std::round(footprint.cost);
    footprint.locked = random.chance(0.05);
    problem.footprints.push_back(std::move(footprint));
  }
  return problem;
}

/// Cuts a target by every footprint, and then knows the price and the share of each subset.
class BruteForce {
 public:
  using Subset = unsigned;

  explicit BruteForce(const Problem& problem) : problem_(problem) {
    for (const Footprint& footprint : problem.footprints)
      shapes_.push_back(areaOf(footprint.polygons));
    if (problem.weights.values.empty()) add(problem.target, 1, true);
    for (std::size_t i = 0; i < problem.weights.values.size(); ++i)
      add(problem.weights.features[i], problem.weights.values[i], false);
  }

  [[nodiscard]] Subset all() const { return (1U << shapes_.size()) - 1; }
  static Subset subsetOf(const Result& result) {
    Subset subset = 0;
    for (const std::size_t index : chosenIn(result)) subset |= 1U << index;
    return subset;
  }
  /// Infinite if a locked one is missing.
  [[nodiscard]] double priceOf(Subset subset) const {
    double price = 0;
    for (std::size_t i = 0; i < shapes_.size(); ++i) {
      const Footprint& footprint = problem_.footprints[i];
      if ((subset >> i & 1U) != 0) {
        price += problem_.goal == Goal::Cheapest ? footprint.cost : 1;
      } else if (footprint.locked) {
        return kInfinity;
      }
    }
    return price;
  }
  [[nodiscard]] double shareOf(Subset subset) const {
    double held = 0;
    double total = 0;
    for (const auto& [holders, worth] : pieces_) {
      total += worth;
      held += (holders & subset) != 0 ? worth : 0;
    }
    return held / total;
  }
  [[nodiscard]] double lowestPriceFor(double share) const {
    double lowest = kInfinity;
    for (Subset subset = 0; subset <= all(); ++subset) {
      if (priceOf(subset) < lowest && shareOf(subset) >= share) lowest = priceOf(subset);
    }
    return lowest;
  }
  [[nodiscard]] double largestShareFor(double budget) const {
    double largest = 0;
    for (Subset subset = 0; subset <= all(); ++subset) {
      if (priceOf(subset) <= budget) largest = std::max(largest, shareOf(subset));
    }
    return largest;
  }

 private:
  [[nodiscard]] Geos::Geometry areaOf(const std::vector<Polygon>& polygons) const {
    std::vector<Geos::Geometry> parts;
    parts.reserve(polygons.size());
    for (const Polygon& polygon : polygons) parts.push_back(geos_.polygon(polygon));
    return geos_.unionOf(std::move(parts), Budget());
  }

  void add(const Target& feature, double weight, bool withLowerDimensions) {
    const std::size_t first = pieces_.size();
    if (!feature.polygons.empty()) cut(areaOf(feature.polygons), 2, 0, 0);
    if (withLowerDimensions || pieces_.size() == first) {
      for (const Line& line : feature.lines) {
        for (std::size_t i = 1; i < line.size(); ++i)
          cut(geos_.path(std::span(line).subspan(i - 1, 2)), 1, 0, 0);
      }
    }
    if (withLowerDimensions || pieces_.size() == first) {
      for (const Point& point : feature.points) cut(geos_.path({&point, 1}), 0, 0, 0);
    }
    const auto own = std::span(pieces_).subspan(first);
    double total = 0;
    for (const auto& [holders, worth] : own) total += worth;
    for (auto& [holders, worth] : own) worth *= weight / total;
  }

  void cut(const Geos::Geometry& piece, int dimension, std::size_t next, Subset holders) {
    double measure = 1;
    if (dimension == 2) GEOSArea_r(geos_.handle(), piece.get(), &measure);
    if (dimension == 1) GEOSLength_r(geos_.handle(), piece.get(), &measure);
    if (geos_.isEmpty(piece) || measure < 1e-11) return;
    if (next == shapes_.size()) return pieces_.push_back({holders, measure});
    const auto tidy = [&](Geos::Geometry part) {
      const bool isMixed = GEOSGeomTypeId_r(geos_.handle(), part.get()) == GEOS_GEOMETRYCOLLECTION;
      return dimension == 2 && isMixed ? areaOf(geos_.polygonsOf(part)) : std::move(part);
    };
    cut(tidy(geos_.intersection(piece, shapes_[next])), dimension, next + 1, holders | 1U << next);
    cut(tidy(geos_.difference(piece, shapes_[next])), dimension, next + 1, holders);
  }

  const Problem& problem_;
  Geos geos_;
  std::vector<Geos::Geometry> shapes_;
  std::vector<std::pair<Subset, double>> pieces_;
};

}  // namespace rectcover::choices
