#include "solver/model/validation.h"

#include <algorithm>
#include <vector>

#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/geometry/pixels.h"
#include "solver/model/goal_traits.h"

namespace rectcover {
namespace {

constexpr std::size_t kLargestCount = 1'000'000'000;

bool isWholeMultiple(double length, double step) {
  const double steps = length / step;
  return std::abs(steps - std::round(steps)) <= 1e-9 * std::max(1.0, std::abs(steps));
}

void validateSize(const Problem& problem, const Overlaps& overlaps, std::size_t row,
                  double tolerance) {
  const Size& size = problem.sizes[row];
  const auto refuseSize = [&](const Message& fault) {
    refuse("Size %1 (%2) %3", {row + 1, sidesInUnit(size.width, size.height, problem.unit), fault});
  };
  if (!(size.width > 0 && size.height > 0 && isOrdinary(size.width) && isOrdinary(size.height)))
    refuseSize("needs a positive width and height below 1e15.");
  if (size.cost && !(*size.cost >= 0 && std::isfinite(*size.cost)))
    refuseSize("needs a cost of 0 or more.");
  if (const std::size_t count = size.count.value_or(0); count > kLargestCount) {
    refuseSize(
        {"has a count of %1, and the limit is %2. For as many as it takes, write 'unlimited'.",
         {count, kLargestCount}});
  }
  if (size.count == 0) return;
  // What the overlap leaves of its shorter side, the best way up.
  const auto leftBy = [&](Point (Overlaps::*overlapOf)(double, double) const) {
    const auto left = [&](double width, double height) {
      const Point lost = (overlaps.*overlapOf)(width, height);
      return std::min(width - lost.x, height - lost.y);
    };
    const double upright = left(size.width, size.height);
    return problem.quarterTurns ? std::max(upright, left(size.height, size.width)) : upright;
  };
  if (leftBy(&Overlaps::exact) <= 0) {
    const auto [x, y] = overlaps.exact(size.width, size.height);
    refuseSize(
        {"has nothing left after an overlap of %1. Use a smaller overlap, or leave this size out.",
         {inUnit(x >= size.width ? x : y, problem.unit)}});
  }
  if (leftBy(&Overlaps::exact) < 8 * tolerance && !resizes(problem.goal))
    refuseSize("is too small to tell from rounding on a target this large. Check the sizes' unit.");
  if (!problem.snap) return;
  const double stepX = problem.snap->stepX;
  const double stepY = problem.snap->stepY;
  for (const auto& [width, height] : {Point{size.width, size.height}, {size.height, size.width}}) {
    if (!isWholeMultiple(width, stepX) || !isWholeMultiple(height, stepY)) {
      refuseSize(
          {"is not a whole number of pixels of %1 x %2, each way up that is allowed. Give a "
           "size that is, or allow no quarter turns.",
           {stepX, stepY}});
    }
    if (!problem.quarterTurns) break;
  }
  if (leftBy(&Overlaps::taken) < std::min(stepX, stepY) / 2)
    refuseSize("has less than a pixel left after the overlap. Use a smaller overlap.");
}

void validateStock(const Problem& problem, double tolerance) {
  require(!problem.sizes.empty(), "There are no sizes. Give at least one width and height.");
  if (problem.sizes.size() > kMaxSizes) {
    refuse("There are %1 sizes, and the limit is %2. Merge equal ones into one row with a count.",
           {problem.sizes.size(), kMaxSizes});
  }
  const Overlaps overlaps(problem);
  std::size_t total = 0;
  for (std::size_t row = 0; row < problem.sizes.size(); ++row) {
    validateSize(problem, overlaps, row, tolerance);
    total += problem.sizes[row].count.value_or(kLargestCount);
  }
  require(total > 0, "Every size has a count of 0. Give at least one {rectangle}.");
  if (total > kMaxRectangles && isParametric(problem.goal)) {
    refuse(
        "The widest margin and the smallest factor need a limited stock, since more {rectangles} "
        "always do better. Give each size a count, at most %1 in all.",
        {kMaxRectangles});
  }
}

void validateStart(const Problem& problem, double tolerance) {
  require(problem.start.size() <= kMaxRectangles, "There are too many start {rectangles}.");
  const Box room = grown(demandsOf(problem).extent.value_or(kPlane), tolerance / 2);
  std::vector<std::size_t> locked(problem.sizes.size());
  for (std::size_t i = 0; i < problem.start.size(); ++i) {
    const Placement& placement = problem.start[i];
    const Box& box = placement.box;
    const auto demand = [&](bool condition, const char* fault) {
      if (!condition) refuse("Start {rectangle} %1 %2", {i + 1, fault});
    };
    demand(placement.size < problem.sizes.size(), "names a size that does not exist.");
    demand(std::ranges::all_of(std::array{box.x0, box.y0, box.x1, box.y1}, isOrdinary),
           "has a coordinate that is not a number.");
    const Size& size = problem.sizes[placement.size];
    demand(!placement.turned || problem.quarterTurns || size.width == size.height,
           "is turned. Allow quarter turns, or turn it back.");
    if (!placement.locked) continue;
    demand(++locked[placement.size] <= size.count.value_or(kLargestCount),
           "is locked, but the stock has no more of its size. Raise the count, or unlock it.");
    demand(!problem.snap || isOnPixels({box.x0, box.y0}, *problem.snap, tolerance),
           "is locked between pixels. Move it onto them, or unlock it.");
    demand(contains(room, boxInFrame(Rectangle{box, problem.angle}, 0)),
           "is locked, but leaves the extent to stay within. Move it, or unlock it.");
  }
}

void validateExtent(const Box& extent, const Problem& problem, double tolerance) {
  const Point overlap = Overlaps(problem).least();
  require(
      extent.width() > overlap.x && extent.height() > overlap.y && std::isfinite(areaOf(extent)),
      "The extent to stay within must be wider and higher than the overlap.");
  forEachVertex(problem.target, [&](Point point) {
    if (contains(grown(extent, tolerance / 2), point)) return;
    refuse(
        "The target reaches beyond the extent to stay within, at %1. Clip it to the extent, or "
        "enlarge that.",
        {placeOf(point)});
  });
  require(!problem.snap || (isOnPixels({extent.x0, extent.y0}, *problem.snap, tolerance) &&
                            isOnPixels({extent.x1, extent.y1}, *problem.snap, tolerance)),
          "The extent to stay within must lie on the edges of the pixels.");
}

/// What a size can reach from within a fence is an octagon, so a vertex need only be tried with its
/// margin towards the eight sides of that.
void validateFence(const Fence& fence, const NormalisedProblem& problem, const Target& target) {
  const Stock stock = problem.stock();
  const Overlaps overlaps = problem.overlaps();
  const auto tryPoint = [&](Point point, Point overlap) {
    const bool isReached = std::ranges::any_of(stock.shapes(), [&](const OrientedSize& shape) {
      return stock.left(shape.row) > 0 &&
             fence.movedOver(boxAround(point, overlap.x, overlap.y),
                             boxAround(point, shape.width, shape.height));
    });
    if (isReached) return;
    refuse(
        "At an angle of %1°, no {rectangle} that stays within the extent reaches %2. Enlarge the "
        "extent, or give another angle or a smaller margin or overlap.",
        {problem.frame.angle, placeOf(problem.frame.toMap(point))});
  };
  std::vector<Point> steps;
  for (int turn = 0; turn < 360 && problem.demands.margin > 0; turn += 90) {
    steps.push_back(rotated({problem.demands.margin, 0}, turn));
    steps.push_back(rotated(steps.back(), -problem.frame.angle));
  }
  forEachVertex(target, [&](Point onMap) {
    const Point vertex = problem.frame.toFrame(onMap);
    tryPoint(vertex, overlaps.isSeamsOnly() ? Point() : overlaps.least());
    for (const Point step : steps) tryPoint({vertex.x + step.x, vertex.y + step.y}, {});
  });
}

void validateFootprints(const Problem& problem) {
  require(problem.sizes.empty(), "Give either sizes or {rectangles} to choose from, not both.");
  for (const Option option : optionsOf(problem)) {
    if (Options{Option::Fewest, Option::Cheapest, Option::Budget, Option::Coverage, Option::Weights}
            .contains(option))
      continue;
    refuse("You cannot have %1 with {rectangles} that stay as they are. Leave it out.", {option});
  }
  if (problem.footprints.size() > kMaxRectangles) {
    refuse(
        "There are %1 {rectangles} to choose from, and the limit is %2. Leave out those that do "
        "not "
        "meet the target, or split it.",
        {problem.footprints.size(), kMaxRectangles});
  }
  for (std::size_t i = 0; i < problem.footprints.size(); ++i) {
    const Footprint& footprint = problem.footprints[i];
    if (!(footprint.cost >= 0 && std::isfinite(footprint.cost)))
      refuse("The cost of {rectangle} %1 must be 0 or more.", {i + 1});
    const Target shape{footprint.polygons};
    bool isSound = areaOf(shape) > 0;
    forEachVertex(shape, [&](Point point) { isSound &= isOrdinary(point.x + point.y); });
    if (!isSound) refuse("There is no area to {rectangle} %1. Mend it, or leave it out.", {i + 1});
  }
}

void validateBudget(const Problem& problem, double budget) {
  require(budget >= 0 && std::isfinite(budget), "The budget must be a number, and 0 or more.");
  const auto priceOfRow = [&](std::size_t row) {
    return priceOf(problem.sizes[row], problem.goal);
  };
  double locked = 0;
  for (const Placement& placement : problem.start)
    locked += placement.locked ? priceOfRow(placement.size) : 0;
  double cheapest = kInfinity;
  for (std::size_t row = 0; row < problem.sizes.size(); ++row) {
    if (problem.sizes[row].count != 0) cheapest = std::min(cheapest, priceOfRow(row));
  }
  const bool isCost = problem.goal == Goal::Cheapest;
  if (locked > budget * (1 + 1e-12)) {
    refuse(isCost
               ? "The locked {rectangles} cost %2, which is more than the budget of %1. Raise the "
                 "budget, or unlock some."
               : "There are %2 locked {rectangles}, which is more than the budget of %1. Raise "
                 "the budget, or unlock some.",
           {budget, locked});
  }
  if (cheapest <= budget * (1 + 1e-12)) return;
  refuse(isCost
             ? "The budget of %1 buys nothing, since the cheapest {rectangle} costs %2. Raise it."
             : "The budget of %1 buys nothing, since it counts {rectangles}. Give 1 or more, or "
               "make the lowest cost the goal.",
         {budget, cheapest});
}

void validatePortion(const Problem& problem) {
  const auto& [budget, coverage] = problem.portion;
  require(coverage > 0 && coverage <= 1,
          "The share to cover must be more than 0 and at most 100 per cent.");
  validateWeights(problem.weights, problem.wholeFeatures);
  if (isInPart(problem.portion)) requireShares(problem.target, problem.weights);
  if (!budget) return;
  if (problem.footprints.empty()) return validateBudget(problem, *budget);
  validateBudget(withFootprintsAsStock(problem), *budget);
}

}  // namespace

void validateWeights(const Weights& weights, std::span<const Target> wholeFeatures) {
  if (weights.values.empty()) return;
  const std::span features = wholeFeatures.empty() ? weights.features : wholeFeatures;
  require(weights.values.size() == features.size(), "Give one weight for each feature.");
  double total = 0;
  for (std::size_t i = 0; i < features.size(); ++i) {
    if (!(weights.values[i] >= 0 && std::isfinite(weights.values[i])))
      refuse("The weight of feature %1 must be a number, and 0 or more.", {i + 1});
    if (vertexCount(features[i]) > 0) total += weights.values[i];
  }
  require(total > 0 && std::isfinite(total),
          "Every feature has a weight of 0. Give at least one a higher weight.");
}

void requireShares(const Target& target, const Weights& weights) {
  require(!weights.values.empty() || !isMixed(target),
          "The target mixes polygons, lines or points, so a share of it has no meaning by itself. "
          "Give each feature a weight, or cover each kind apart.");
}

void validateCoordinates(const Target& target) {
  const std::size_t vertices = vertexCount(target);
  require(vertices > 0, "The target is empty. Give at least one polygon, line or point.");
  if (vertices > kMaxVertices) {
    refuse(
        "The target has %1 vertices, and the limit is %2. Simplify it, and add the simplifying "
        "distance to the margin.",
        {vertices, kMaxVertices});
  }
  forEachVertex(target, [](Point point) {
    require(isOrdinary(point.x) && isOrdinary(point.y),
            "A coordinate of the target is not a number, or is beyond 1e15. Check its CRS.");
  });
}

void validateDemands(const Demands& demands) {
  require(demands.margin >= 0 && isOrdinary(demands.margin), "The margin must be 0 or more.");
  for (const double overlap :
       {demands.overlap, demands.laps.x.value_or(0), demands.laps.y.value_or(0)}) {
    require(overlap >= 0 && isOrdinary(overlap), "The overlap must be 0 or more.");
    require(overlap < 1 || !demands.laps.areShares, "The overlap must be less than 100 per cent.");
  }
  if (const auto& pixels = demands.pixels) {
    const auto& [origin, stepX, stepY] = *pixels;
    require(stepX > 0 && stepY > 0 &&
                std::ranges::all_of(std::array{stepX, stepY, origin.x, origin.y}, isOrdinary),
            "The pixels to snap to need a positive size and an origin.");
  }
}

void validate(const Problem& problem) {
  const Demands demands = demandsOf(problem);
  validateCoordinates(problem.target);
  validateDemands(demands);
  require(isOrdinary(problem.angle), "The angle must be a number of degrees.");
  requireCompatible(optionsOf(problem));
  const double tolerance = toleranceOf(problem.target);
  require(!problem.inDegrees || !problem.footprints.empty(),
          "Sizes need a target in a projected CRS, not in degrees.");
  problem.footprints.empty() ? validateStock(problem, tolerance) : validateFootprints(problem);
  if (demands.extent) validateExtent(*demands.extent, problem, tolerance);
  validateStart(problem, tolerance);
  validatePortion(problem);
}

void validate(const Limits& limits) {
  require(limits.seconds >= 0, "The time limit must be 0 seconds or more.");
  require(limits.work >= 0, "The work limit must be 0, for none, or more.");
}

void validatePages(std::size_t pages) {
  if (pages == 0 || pages > kMaxRectangles)
    refuse("The number of pages must be from 1 to %1, not %2.", {kMaxRectangles, pages});
}

void validateReach(const NormalisedProblem& problem, const Target& target) {
  if (std::ranges::all_of(problem.sizes, [](const Size& size) { return size.count == 0; })) {
    const Size& size = problem.sizes.at(problem.leftOut.at(0));
    refuse("A {rectangle} of %1 is larger than the extent to stay within%2. Give a smaller size.",
           {sidesInUnit(size.width, size.height, problem.unit),
            problem.fence ? ", at this angle" : ""});
  }
  if (problem.fence && !resizes(problem.goal)) validateFence(*problem.fence, problem, target);
}

void refuseAsTooMany(const NormalisedProblem& problem, double estimate) {
  const Box bounds = grown(problem.bounds, problem.demands.margin);
  const Size& largest = *std::ranges::max_element(
      problem.sizes, {}, [](const Size& size) { return size.width * size.height; });
  refuse(
      "Covering this target would take about %1 {rectangles} or more, and the limit is %2. It "
      "measures %3, and the largest size %4. Check the unit of the sizes (kilometres given as "
      "metres?), or split the target.",
      {Message::Number{estimate, 2}, kMaxRectangles,
       sidesInUnit(bounds.width(), bounds.height(), problem.unit),
       sidesInUnit(largest.width, largest.height, problem.unit)});
}

}  // namespace rectcover
