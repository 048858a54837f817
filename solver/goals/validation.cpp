#include "solver/goals/validation.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/goals/extent.h"
#include "solver/goals/goal.h"

namespace rectcover {
namespace {

constexpr double kLargestNumber = 1e15;
constexpr std::size_t kLargestCount = 1'000'000'000;

void require(bool condition, const char* message) {
  if (!condition) throw InvalidProblem(message);
}

bool isOrdinary(double value) { return std::abs(value) <= kLargestNumber; }

bool isWholeMultiple(double length, double step) {
  const double steps = length / step;
  return std::abs(steps - std::round(steps)) <= 1e-9 * std::max(1.0, std::abs(steps));
}

void validateTarget(const Target& target) {
  const std::size_t vertices = vertexCount(target);
  require(vertices > 0, "The target is empty. Give at least one polygon, line or point.");
  if (vertices > kMaxVertices) {
    throw InvalidProblem("The target has " + std::to_string(vertices) +
                         " vertices, and the limit is " + std::to_string(kMaxVertices) +
                         ". Simplify it, and add the simplifying distance to the margin.");
  }
  forEachVertex(target, [](Point point) {
    require(isOrdinary(point.x) && isOrdinary(point.y),
            "A coordinate of the target is not a number, or is beyond 1e15. Check its CRS.");
  });
}

void validateSize(const Problem& problem, std::size_t row, double tolerance) {
  const Size& size = problem.sizes[row];
  const auto refuse = [&](const std::string& fault) {
    throw InvalidProblem("Size " + std::to_string(row + 1) + " (" + numberText(size.width) + " x " +
                         lengthText(size.height, problem.unit) + ") " + fault);
  };
  if (!(size.width > 0 && size.height > 0 && isOrdinary(size.width) && isOrdinary(size.height))) {
    refuse("needs a positive width and height below 1e15.");
  }
  if (size.cost && !(*size.cost >= 0 && std::isfinite(*size.cost))) {
    refuse("needs a cost of 0 or more.");
  }
  if (size.count.value_or(0) > kLargestCount) {
    refuse("has a count of " + std::to_string(*size.count) + ", and the limit is " +
           std::to_string(kLargestCount) + ". For as many as it takes, write 'unlimited'.");
  }
  if (size.count == 0) return;
  const double shorter = std::min(size.width, size.height);
  if (shorter <= problem.overlap) {
    refuse("has nothing left after an overlap of " + lengthText(problem.overlap, problem.unit) +
           ". Use a smaller overlap, or leave this size out.");
  }
  if (shorter - problem.overlap < 8 * tolerance && !goals::rulesOf(problem.goal).resizes) {
    refuse("is too small to tell from rounding on a target this large. Check the sizes' unit.");
  }
  if (const auto& snap = problem.snap) {
    const double lost = problem.overlap * (1 - 1e-9);
    if (problem.overlap > 0 && shorter - lost < std::max(snap->stepX, snap->stepY)) {
      refuse("has less than a pixel left after the overlap. Use a smaller overlap.");
    }
    const auto fits = [&](double width, double height) {
      return isWholeMultiple(width, snap->stepX) && isWholeMultiple(height, snap->stepY);
    };
    if (!fits(size.width, size.height) ||
        (problem.quarterTurns && !fits(size.height, size.width))) {
      refuse("is not a whole number of pixels of " + numberText(snap->stepX) + " x " +
             numberText(snap->stepY) +
             ", each way up that is allowed. Reassignment it, or do not snap.");
    }
  }
}

void validateOptions(const Problem& problem) {
  require(problem.margin >= 0 && isOrdinary(problem.margin), "The margin must be 0 or more.");
  require(problem.overlap >= 0 && isOrdinary(problem.overlap), "The overlap must be 0 or more.");
  require(isOrdinary(problem.angle), "The angle must be a number of degrees.");
  if (const auto& snap = problem.snap) {
    require(snap->stepX > 0 && snap->stepY > 0 && isOrdinary(snap->stepX) &&
                isOrdinary(snap->stepY) && isOrdinary(snap->origin.x) && isOrdinary(snap->origin.y),
            "The pixels to snap to need a positive size and an origin.");
    require(problem.angle == 0 && !problem.searchAngle,
            "Rectangles that snap to pixels cannot stand at an angle. Drop one of the two.");
    require(!goals::rulesOf(problem.goal).resizes,
            "Rectangles that snap to pixels cannot be scaled. Choose another goal.");
  }
  require(problem.start.empty() || !problem.searchAngle,
          "The start rectangles have their own angle. Do not search for one as well.");
  require(problem.start.empty() || !problem.tidyRows,
          "Tidy rows are laid afresh, so they cannot begin from start rectangles. Drop one of the "
          "two.");
}

void validateStock(const Problem& problem) {
  require(!problem.sizes.empty(), "There are no sizes. Give at least one width and height.");
  if (problem.sizes.size() > kMaxSizes) {
    throw InvalidProblem("There are " + std::to_string(problem.sizes.size()) +
                         " sizes, and the limit is " + std::to_string(kMaxSizes) +
                         ". Merge equal ones into one row with a count.");
  }
  const double tolerance = toleranceOf(problem.target);
  std::size_t total = 0;
  for (std::size_t row = 0; row < problem.sizes.size(); ++row) {
    validateSize(problem, row, tolerance);
    total += problem.sizes[row].count.value_or(kLargestCount);
  }
  require(total > 0, "Every size has a count of 0. Give at least one rectangle.");
  if (total > kMaxRectangles && goals::rulesOf(problem.goal).needsLimitedStock) {
    throw InvalidProblem(
        "The widest margin and the smallest factor need a limited stock, since more rectangles "
        "always do better. Give each size a count, at most " +
        std::to_string(kMaxRectangles) + " in all.");
  }
}

void validateStart(const Problem& problem) {
  require(problem.start.size() <= kMaxRectangles, "There are too many start rectangles.");
  const double tolerance = toleranceOf(problem.target);
  std::vector<std::size_t> locked(problem.sizes.size());
  for (std::size_t i = 0; i < problem.start.size(); ++i) {
    const Placement& placement = problem.start[i];
    const Box& box = placement.box;
    const auto refuse = [&](const std::string& fault) {
      throw InvalidProblem("Start rectangle " + std::to_string(i + 1) + " " + fault);
    };
    if (placement.size >= problem.sizes.size()) refuse("names a size that does not exist.");
    if (!std::ranges::all_of(std::array{box.x0, box.y0, box.x1, box.y1}, isOrdinary)) {
      refuse("has a coordinate that is not a number.");
    }
    const Size& size = problem.sizes[placement.size];
    if (placement.turned && !problem.quarterTurns && size.width != size.height) {
      refuse("is turned. Allow quarter turns, or turn it back.");
    }
    if (!placement.locked) continue;
    if (goals::rulesOf(problem.goal).resizes) {
      refuse("is locked, but this goal resizes all. Unlock it, or choose another goal.");
    }
    if (++locked[placement.size] > size.count.value_or(kLargestCount)) {
      refuse("is locked, but the stock has no more of its size. Raise the count, or unlock it.");
    }
    const auto onLattice = [&](double offset, double step) {
      return std::abs(std::remainder(offset, step)) <= tolerance + 1e-6 * step;
    };
    if (problem.snap && !(onLattice(box.x0 - problem.snap->origin.x, problem.snap->stepX) &&
                          onLattice(box.y0 - problem.snap->origin.y, problem.snap->stepY))) {
      refuse("is locked between pixels. Move it onto them, or unlock it.");
    }
  }
}

}  // namespace

void validate(const Problem& problem) {
  validateTarget(problem.target);
  validateOptions(problem);
  validateStock(problem);
  validateStart(problem);
  goals::validateExtent(problem);
}

void validate(const Limits& limits) {
  require(limits.seconds >= 0, "The time limit must be 0 seconds or more.");
  require(limits.work >= 0, "The work limit must be 0, for none, or more.");
}

void refuseAsTooMany(const Problem& problem, double estimate) {
  const Box bounds = grown(boundsOf(problem.target), problem.margin);
  const Size& largest = *std::ranges::max_element(
      problem.sizes, {}, [](const Size& size) { return size.width * size.height; });
  throw InvalidProblem(
      "Covering this target would take about " + numberText(estimate, 2) +
      " rectangles or more, and the limit is " + std::to_string(kMaxRectangles) + ". It measures " +
      numberText(bounds.width()) + " x " + lengthText(bounds.height(), problem.unit) +
      ", and the largest size " + numberText(largest.width) + " x " +
      lengthText(largest.height, problem.unit) +
      ". Check the unit of the sizes (kilometres given as metres?), or split the target.");
}

}  // namespace rectcover
