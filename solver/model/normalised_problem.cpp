#include "solver/model/normalised_problem.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>

#include "rectcover/rectangle.h"
#include "solver/geometry/paths.h"
#include "solver/geometry/pixels.h"
#include "solver/model/goal_traits.h"

namespace rectcover {
namespace {

/// The largest decimal that divides all costs, if there is one with few digits.
std::optional<double> commonUnit(std::span<const double> costs) {
  for (int digits = 0; digits <= 6; ++digits) {
    const double scale = std::pow(10.0, digits);
    std::int64_t divisor = 0;
    const bool whole = std::ranges::all_of(costs, [&](double cost) {
      const double steps = cost * scale;
      if (steps > 1e14 || std::abs(steps - std::round(steps)) > 1e-15 * steps) return false;
      divisor = std::gcd(divisor, static_cast<std::int64_t>(std::round(steps)));
      return true;
    });
    if (whole) return divisor == 0 ? 1 : static_cast<double>(divisor) / scale;
  }
  const bool alike = std::ranges::all_of(costs, [&](double cost) { return cost == costs[0]; });
  return alike ? std::optional(costs[0]) : std::nullopt;
}

}  // namespace

Prices pricesOf(const Problem& problem) {
  Prices prices;
  for (const Size& size : problem.sizes) prices.ofRow.push_back(priceOf(size, problem.goal));
  if (const auto unit = commonUnit(prices.ofRow)) {
    prices.unit = *unit;
    for (double& price : prices.ofRow) price = std::round(price / *unit);
  }
  return prices;
}

Problem withFootprintsAsStock(Problem problem) {
  for (const auto& [polygons, cost, locked] : problem.footprints) {
    Box bounds = kNoBox;
    for (const Polygon& polygon : polygons) bounds = hull(bounds, boundsOfPath(polygon.shell));
    if (locked) problem.start.push_back({problem.sizes.size(), bounds, false, true});
    problem.sizes.push_back({bounds.width(), bounds.height(), 1, cost});
  }
  return problem;
}

NormalisedProblem::NormalisedProblem(const Problem& problem)
    : bounds(boxInFrame(problem.target, problem.angle)),
      tolerance(toleranceOf(problem.target)),
      goal(problem.goal),
      sizes(problem.sizes),
      prices(pricesOf(problem)),
      demands(demandsOf(problem)),
      quarterTurns(problem.quarterTurns),
      tidyRows(problem.tidyRows),
      wantProof(problem.wantProof),
      wantPartial(problem.wantPartial),
      unit(problem.unit),
      coverage(problem.portion.coverage),
      features(problem.wholeFeatures.empty() ? problem.weights.features : problem.wholeFeatures),
      weights(problem.weights.values),
      footprints(problem.footprints),
      inDegrees(problem.inDegrees) {
  frame = {problem.angle, {bounds.x0, bounds.y0}};
  bounds = frame.toFrame(bounds);
  if (auto& pixels = demands.pixels) {
    pixels->origin = {std::remainder(pixels->origin.x - frame.origin.x, pixels->stepX),
                      std::remainder(pixels->origin.y - frame.origin.y, pixels->stepY)};
  }
  if (problem.within) placeExtent(*problem.within);
  for (std::size_t row = 0; row < sizes.size(); ++row) {
    Size& size = sizes[row];
    const bool upright = fits(size.width, size.height);
    const bool turned = quarterTurns ? fits(size.height, size.width) : upright;
    if (size.count != 0 && !(upright && turned)) leftOut.push_back(row);
    if (!upright && !turned) size.count = 0;
  }
  for (const Placement& placement : problem.start) placeStart(placement);
  if (!problem.portion.budget) return;
  // A budget of 0.3 buys three at 0.1.
  double left = *problem.portion.budget / prices.unit * (1 + 1e-12);
  if (std::ranges::all_of(prices.ofRow, [](double price) { return price == std::floor(price); }))
    left = std::floor(left);
  for (const Placement& placement : locked) left -= prices.ofRow[placement.size];
  budget = std::max(0.0, left);
}

void NormalisedProblem::placeExtent(const Extent& extent) {
  demands.extent.reset();
  if (std::remainder(frame.angle, 90) == 0) {
    wish = frame.toFrame(boxInFrame(Rectangle{extent.box}, frame.angle));
    if (extent.strict) demands.extent = wish;
  } else if (extent.strict) {
    const Point origin = frame.toMap({});
    fence.emplace(shifted(extent.box, -origin.x, -origin.y), frame.angle, tolerance / 2);
  }
}

void NormalisedProblem::placeStart(Placement placement) {
  const Size& size = sizes[placement.size];
  placement.turned = placement.turned && size.width != size.height;
  const auto [width, height] = sidesOf(placement);
  Box& box = placement.box;
  if (std::max(std::abs(box.width() - width), std::abs(box.height() - height)) > tolerance / 2)
    box = boxAround(centreOf(box), width, height);
  if (placement.locked) lockedAsGiven_.push_back(placement);
  box = frame.toFrame(box);
  if (placement.locked) return locked.push_back(placement);
  const Point low =
      demands.pixels ? snapped({box.x0, box.y0}, *demands.pixels) : Point{box.x0, box.y0};
  box = {low.x, low.y, low.x + width, low.y + height};
  if (fits(width, height)) start.push_back(placement);
}

bool NormalisedProblem::fits(double width, double height) const {
  if (resizes(goal)) return true;
  const Box room = grown(demands.extent.value_or(kPlane), tolerance / 2);
  return fence ? fence->fits(width, height) : width <= room.width() && height <= room.height();
}

Stock NormalisedProblem::stock(const Stock::Loss& loss) const {
  return {sizes, prices.ofRow, quarterTurns, std::bind_front(&NormalisedProblem::fits, this), loss};
}

Stock NormalisedProblem::freeStock(const Stock::Loss& loss) const {
  Stock rest = stock(loss);
  for (const Placement& placement : locked) {
    if (rest.left(placement.size) > 0) rest.take(placement.size);
  }
  return rest;
}

Point NormalisedProblem::sidesOf(const Placement& placement) const {
  const Size& size = sizes[placement.size];
  return placement.turned ? Point{size.height, size.width} : Point{size.width, size.height};
}

Placements NormalisedProblem::restored(const Placements& layout) const {
  Placements all = lockedAsGiven_;
  for (const Placement& placement : layout)
    all.emplace_back(placement).box = frame.toLayout(placement.box);
  return all;
}

double widestConceivableMargin(const std::vector<Size>& sizes, const std::optional<Box>& extent,
                               double tolerance) {
  // A margin as wide as an extent's diagonal demands all of it.
  if (extent) return std::hypot(extent->width(), extent->height());
  // The disc around any point of the target must fit into the stock's area, with its tolerance.
  double area = 0;
  for (const Size& size : sizes)
    area += countOf(size) * (size.width + tolerance) * (size.height + tolerance);
  return std::sqrt(area / 3);
}

}  // namespace rectcover
