#include "solver/verify/cover/final_check.h"

#include <algorithm>
#include <cmath>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/verify/cover/cover_check.h"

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

std::vector<Box> grownBoxes(std::span<const Placement> layout, double by) {
  std::vector<Box> boxes;
  boxes.reserve(layout.size());
  for (const Placement& placement : layout) boxes.push_back(grown(placement.box, by));
  return boxes;
}

}  // namespace

bool acceptCover(const Problem& problem, std::vector<Placement> layout, Result& result,
                 const Budget& budget) {
  if (budget.stopped()) return false;
  if (!comesFromStock(problem, layout, result.factor, toleranceOf(problem.target))) return false;
  // Turning the corners onto the map rounds them, so a part of the tolerance is kept for that.
  const double tolerance = toleranceOf(problem.target) * (result.angle == 0 ? 1 : 0.75);
  const Target turned = result.angle == 0 ? Target{} : rotated(problem.target, -result.angle);
  const Target& target = result.angle == 0 ? problem.target : turned;
  if (findBarePoint(target, grownBoxes(layout, 0), problem.margin, tolerance)) return false;
  if (problem.overlap > 0 &&
      findBarePoint(target, grownBoxes(layout, -problem.overlap / 2), 0, tolerance)) {
    return false;
  }
  result.clearance =
      std::max(problem.margin, clearanceOf(target, grownBoxes(layout, tolerance)) - tolerance);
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
