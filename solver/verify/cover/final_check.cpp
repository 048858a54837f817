#include "solver/verify/cover/final_check.h"

#include <algorithm>
#include <cmath>

#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/verify/cover/verify.h"

namespace rectcover {
namespace {

bool comesFromStock(const Problem& problem, std::span<const Placement> layout, double factor,
                    double tolerance) {
  std::vector<std::size_t> used(problem.sizes.size());
  return std::ranges::all_of(layout, [&](const Placement& placement) {
    const Size& size = problem.sizes[placement.size];
    const auto matches = [&](double length, double side) {
      return std::abs(length - side * factor) <= tolerance + 1e-14 * length;
    };
    const Box& box = placement.box;
    return ++used[placement.size] <= size.count.value_or(layout.size()) &&
           (problem.quarterTurns || !placement.turned) &&
           matches(box.width(), placement.turned ? size.height : size.width) &&
           matches(box.height(), placement.turned ? size.width : size.height);
  });
}

/// Whether a size in stock can be placed so that it holds the box.
bool stockCouldHold(const Problem& problem, double factor, Box box) {
  if (const auto& snap = problem.snap) {
    const auto widen = [](double& low, double& high, double origin, double step) {
      low = origin + step * std::floor((low - origin) / step);
      high = origin + step * std::ceil((high - origin) / step);
    };
    widen(box.x0, box.x1, snap->origin.x, snap->stepX);
    widen(box.y0, box.y1, snap->origin.y, snap->stepY);
  }
  const auto holds = [&](double width, double height) {
    return box.width() <= width * factor && box.height() <= height * factor;
  };
  return std::ranges::any_of(problem.sizes, [&](const Size& size) {
    return size.count != 0 && (holds(size.width, size.height) ||
                               (problem.quarterTurns && holds(size.height, size.width)));
  });
}

}  // namespace

bool acceptCover(const Problem& problem, std::vector<Placement> layout, Result& result,
                 const Budget& budget) {
  if (!comesFromStock(problem, layout, result.factor, toleranceOf(problem.target))) return false;
  std::vector<Ring> rings;
  rings.reserve(layout.size());
  for (const Placement& placement : layout) rings.push_back(ringOf({placement.box, result.angle}));
  VerifyOptions options = verifyOptionsOf(problem, result.angle);
  options.couldHold = [&](const Box& box) { return stockCouldHold(problem, result.factor, box); };
  const Verification verification = verify(problem.target, rings, options, budget);
  if (!verification.covered) return false;
  result.clearance = verification.clearance;
  result.cost = 0;
  for (const Placement& placement : layout) {
    const Size& size = problem.sizes[placement.size];
    result.cost += size.cost.value_or(size.width * size.height * result.factor * result.factor);
  }
  result.rectangles = std::move(layout);
  result.status = Status::Covered;
  return true;
}

}  // namespace rectcover
