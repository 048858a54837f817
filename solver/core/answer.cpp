#include "solver/core/answer.h"

#include <algorithm>
#include <cmath>

#include "solver/check/cover_check.h"
#include "solver/core/wording.h"
#include "solver/geometry/box.h"
#include "solver/geometry/target.h"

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

bool acceptCover(const Frame& frame, std::span<const Placement> inner, Result& result) {
  const Problem& problem = frame.problem();
  std::vector<Placement> layout = frame.toLayout(inner);
  if (!comesFromStock(problem, layout, result.factor, frame.tolerance())) return false;
  // Turning the corners onto the map rounds them, so a part of the tolerance is kept for that.
  const double tolerance = frame.tolerance() * (result.angle == 0 ? 1 : 0.75);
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

std::string describeCover(const Problem& problem, std::size_t count, const Result& figures) {
  std::string text = rectanglesText(count);
  const auto add = [&](const char* proved, const std::optional<double>& bound, const auto& phrase) {
    if (figures.optimal) {
      text += std::string("; ") + proved;
    } else if (bound) {
      text += "; " + phrase(*bound);
    }
  };
  switch (problem.goal) {
    case Goal::AnyCover:
      text += count == 1 ? " covers the target" : " cover the target";
      break;
    case Goal::Fewest:
      add("no cover has fewer", figures.lowerBound, [](double bound) {
        return "at least " + numberText(bound) + (bound == 1 ? " is needed" : " are needed");
      });
      break;
    case Goal::Cheapest:
      text += " at a cost of " + numberText(figures.cost);
      add("no cover costs less", figures.lowerBound,
          [](double bound) { return "any cover costs at least " + numberText(bound); });
      break;
    case Goal::WidestMargin:
      text += " with a margin of " + lengthText(figures.clearance.value_or(0), problem.unit);
      add("no cover has a wider one", figures.upperBound,
          [&](double bound) { return "no margin exceeds " + lengthText(bound, problem.unit); });
      break;
    case Goal::SmallestFactor:
      text += " at " + numberText(figures.factor) + " times their size";
      add("no smaller factor will do", figures.lowerBound,
          [](double bound) { return "the factor must be at least " + numberText(bound); });
      break;
  }
  const bool counts = problem.goal == Goal::AnyCover || problem.goal == Goal::Fewest;
  if (counts && figures.gridCount)
    text += "; a plain grid takes " + std::to_string(*figures.gridCount);
  return text;
}

}  // namespace rectcover
