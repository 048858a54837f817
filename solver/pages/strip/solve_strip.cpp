#include <algorithm>

#include "rectcover/strip.h"
#include "solver/base/format.h"
#include "solver/pages/strip/strip_job.h"

namespace rectcover {

StripResult solveStrip(const StripProblem& problem, const Limits& limits, Observer& observer) try {
  strip::Watch watch(limits, observer);
  const double tolerance = strip::toleranceWithin(strip::validate(problem, limits));
  if (const std::string lack = strip::lackOfRoom(problem, tolerance); !lack.empty()) {
    throw InvalidProblem(lack);
  }
  const strip::MeasuredPath route =
      strip::routeOf(problem, std::min(problem.width, problem.height), observer);
  watch.progress(0.1);
  strip::Planner planner(problem, route, tolerance, watch);
  watch.progress(0.2);
  if (!planner.search(kMaxRectangles, 1)) {
    throw InvalidProblem("This route would take more than " + std::to_string(kMaxRectangles) +
                         " pages of " + numberText(problem.width) + " x " +
                         lengthText(problem.height, problem.unit) +
                         ". Check the scale, the margin and the overlap, or split the route.");
  }
  watch.progress(0.7);
  StripResult result = strip::checkedResult(problem, route, planner, tolerance, watch);
  const std::size_t bound = planner.lowerBound();
  result.lowerBound = static_cast<double>(bound);
  if (result.status != Status::Covered) return result;

  const std::size_t count = result.pages.size();
  result.optimal = count == bound;
  result.reason = strip::sheetCountText(count);
  if (result.optimal) {
    result.reason += ", the fewest possible";
    return result;
  }
  if (planner.unbrokenNeed(count)) {
    result.reason += "; no fewer will do with one unbroken stretch on each";
  }
  result.reason += "; at least " + std::to_string(bound) + " are needed in any case";
  return result;
} catch (const strip::Watch::Cancelled&) {
  return strip::cancelledResult();
}

}  // namespace rectcover
