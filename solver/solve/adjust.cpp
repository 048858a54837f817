// The entry point for rectangles that are given.
#include "rectcover/adjust.h"

#include <cmath>

#include "solver/base/format.h"
#include "solver/engines/adjust/adjust_engine.h"
#include "solver/model/validation.h"
#include "solver/verify/cover/final_check.h"

namespace rectcover {
namespace {

/// Each rectangle is a size of its own.
Problem problemOf(const AdjustProblem& given) {
  require(!given.boxes.empty(), "There are no {rectangles} to adjust.");
  require(given.locked.empty() || given.locked.size() == given.boxes.size(),
          "Say of every {rectangle} whether it is locked, or of none.");
  require(given.gapShare >= 0 && std::isfinite(given.gapShare),
          "The widest gap to close must be 0 or more.");
  Problem problem{.target = given.target,
                  .sizes = {},
                  .margin = given.margin,
                  .overlap = given.overlap,
                  .angle = given.angle,
                  .wholeFeatures = given.wholeFeatures,
                  .laps = given.laps};
  for (const Box& box : given.boxes) {
    problem.start.push_back({problem.sizes.size(), box});
    problem.sizes.push_back({box.width(), box.height()});
  }
  return problem;
}

}  // namespace

std::optional<Adjustment> adjust(const AdjustProblem& given, const Limits& limits,
                                 Observer& observer) {
  const Problem problem = problemOf(given);
  validate(problem);
  validate(limits);
  Adjustment adjustment;
  Scheduler scheduler(limits);
  const auto check = [&](const std::vector<Box>& boxes) {
    Placements layout = problem.start;
    for (std::size_t i = 0; i < boxes.size(); ++i) layout[i].box = boxes[i];
    Result result;
    result.angle = problem.angle;
    acceptCover(problem, std::move(layout), result, scheduler.essential());
    return result.clearance;
  };
  scheduler.supervise(
      [&] { adjustment = engines::adjusted(given, NormalisedProblem(problem), scheduler, check); },
      observer);
  return scheduler.cancelled() ? std::nullopt : std::optional(std::move(adjustment));
}

}  // namespace rectcover
