// The entry points for strip maps.
#include "rectcover/strip.h"

#include <algorithm>
#include <memory>

#include "rectcover/target.h"
#include "solver/base/bisection.h"
#include "solver/base/format.h"
#include "solver/engines/strip/strip_job.h"
#include "solver/model/validation.h"
#include "solver/solve/goals.h"
#include "solver/solve/solve.h"

namespace rectcover {
namespace {

using strip::Planner;
using strip::Watch;

Box boundsOfRoute(const StripProblem& problem) {
  Box bounds = kNoBox;
  for (const Line& stage : problem.stages) bounds = hull(bounds, boundsOfPath(stage));
  return bounds;
}

StripResult supervisedStrip(
    const StripProblem& problem, const Limits& limits, Observer& observer,
    const Experiment* experiment,
    const std::function<StripResult(Scheduler&, Watch&, double tolerance)>& body) {
  strip::validate(problem);
  validate(limits);
  const auto [x0, y0, x1, y1] = boundsOfRoute(problem);
  const double tolerance = toleranceOf({.points = {{x0, y0}, {x1, y1}}});
  return supervised<StripResult>(limits, observer, experiment, [&](Scheduler& scheduler) {
    try {
      Watch watch(scheduler, limits.seed);
      return body(scheduler, watch, tolerance);
    } catch (const Watch::Cancelled&) {
      return StripResult();
    }
  });
}

StripResult fewestPages(const StripProblem& problem, Scheduler& scheduler, Watch& watch,
                        double tolerance) {
  if (const auto lack = strip::lackOfRoom(problem, tolerance)) throw InvalidProblem(*lack);
  const strip::MeasuredPath route =
      strip::routeOf(problem, std::min(problem.width, problem.height), scheduler);
  Planner planner(problem, route, tolerance, watch);
  if (!planner.search(kMaxRectangles, 1)) {
    refuse(
        "This route would take more than %1 pages of %2. Check the scale, the margin and the "
        "overlap, or split the route.",
        {kMaxRectangles, sidesInUnit(problem.width, problem.height, problem.unit)});
  }
  StripResult result = strip::checkedResult(problem, route, planner, tolerance, watch);
  const std::size_t bound = planner.lowerBound();
  result.lowerBound = static_cast<double>(bound);
  if (result.status != Status::Covered) return result;
  const std::size_t count = result.pages.size();
  result.optimal = count == bound;
  const char* pattern = result.optimal ? "%1, the fewest possible"
                        : planner.unbrokenNeed(count)
                            ? "%1; no fewer will do with one unbroken stretch on each; at least %2 "
                              "are needed in any case"
                            : "%1; at least %2 are needed in any case";
  result.summary = {pattern, {Message(count == 1 ? "%1 sheet" : "%1 sheets", {count}), bound}};
  return result;
}

StripProblem atScale(StripProblem problem, double scale) {
  problem.width *= scale;
  problem.height *= scale;
  return problem;
}

/// Two bisections over the round scales: for the largest at which pages are found, and for the
/// smallest that is proved to need too many.
ScaledStrip largestScale(const StripProblem& problem, std::size_t pages, Rounding rounding,
                         Scheduler& scheduler, Watch& watch, double tolerance) {
  validatePages(pages);
  require(problem.margin > 0 ||
              std::ranges::any_of(problem.stages,
                                  [](const Line& stage) { return lengthOfLine(stage) > 0; }),
          "The route has no length. Give a margin to show around it, or the scale.");
  const double side = std::min(problem.width, problem.height);
  const double room = side - problem.overlapShare * problem.width;
  require(room > 0, "The overlap on paper must be less than the map frame's shorter side.");
  const double span =
      diagonalOf(boundsOfRoute(problem)) + 2 * problem.margin + problem.overlap + 1000 * tolerance;
  const double onePage = roundScale(1.01 * span / room, rounding);
  const strip::MeasuredPath route =
      strip::routeOf(problem, side * onePage / static_cast<double>(pages), scheduler);

  StripProblem frame = problem;
  frame.stages = std::vector<Line>();
  const auto plannerAt = [&](double scale) {
    const StripProblem page = atScale(frame, scale);
    return strip::lackOfRoom(page, tolerance)
               ? nullptr
               : std::make_unique<Planner>(page, route, tolerance, watch);
  };
  const auto lowestThatPasses = [&](double highest, const std::function<bool(double)>& passes) {
    return narrowed(
        {0, highest}, ladderOfScales(rounding), [&] { return watch.hasRoom(); },
        [&](double scale) { return passes(scale) ? std::optional(scale) : std::nullopt; });
  };
  std::unique_ptr<Planner> best;
  const auto isEnough = [&](double scale) {
    auto planner = plannerAt(scale);
    if (!planner || !planner->search(pages, pages)) return false;
    best = std::move(planner);
    return true;
  };
  require(isEnough(onePage),
          "No scale leaves room on the map frame. Check its size and the overlap.");
  const double found = lowestThatPasses(onePage, isEnough).high;
  best->search(pages, 1);
  StripResult result =
      strip::checkedResult(atScale(problem, found), route, *best, tolerance, watch);
  if (result.status != Status::Covered) return {std::move(result), found};

  const double ruledOut = lowestThatPasses(found, [&](double scale) {
                            if (side * scale < 2 * (problem.margin - tolerance)) return false;
                            const auto planner = plannerAt(scale);
                            return !planner || !planner->needsMoreThan(pages);
                          }).low;
  result.lowerBound = ruledOut;
  result.optimal = roundScale(ruledOut + 1, rounding) == found;
  result.summary = describeScale(result.pages.size(), found, ruledOut, result.optimal);
  return {std::move(result), found};
}

}  // namespace

StripResult solveStrip(const StripProblem& problem, const Limits& limits, Observer& observer,
                       const Experiment* experiment) {
  return supervisedStrip(problem, limits, observer, experiment,
                         std::bind_front(fewestPages, std::cref(problem)));
}

StripResult solveStrip(const StripProblem& problem, const Limits& limits, Observer& observer) {
  return solveStrip(problem, limits, observer, nullptr);
}

ScaledStrip stripOnPages(const StripProblem& problem, std::size_t pages, Rounding rounding,
                         const Limits& limits, Observer& observer) {
  ScaledStrip scaled;
  scaled.result = supervisedStrip(problem, limits, observer, nullptr,
                                  [&](Scheduler& scheduler, Watch& watch, double tolerance) {
                                    scaled = largestScale(problem, pages, rounding, scheduler,
                                                          watch, tolerance);
                                    return std::move(scaled.result);
                                  });
  return scaled;
}

std::optional<FollowedStrip> followStrip(const GivenStrip& given, Observer& observer) {
  if (given.sheets.empty() || std::ranges::all_of(given.stages, &Line::empty)) return {};
  validateCoordinates({.lines = given.stages});
  validateDemands({given.margin, given.overlap});
  std::optional<FollowedStrip> strip;
  Scheduler scheduler(Limits{.threads = 1});
  scheduler.supervise(
      [&] {
        try {
          Watch watch(scheduler, 1);
          strip = strip::followed(given, watch);
        } catch (const Watch::Cancelled&) {
          strip.reset();
        }
      },
      observer);
  return strip;
}

}  // namespace rectcover
