#include <algorithm>
#include <cmath>

#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/pages/stages.h"
#include "solver/pages/strip/strip_job.h"

namespace rectcover::strip {
namespace {

void refuseUnless(bool condition, const std::string& message) {
  if (!condition) throw InvalidProblem(message);
}

bool isUsable(double value) { return std::abs(value) <= 1e15; }

void tellOf(const Journey& journey, Observer& observer) {
  std::size_t backwards = 0;
  for (const Trail& trail : journey.trails) {
    for (const TravelledLine& line : trail.lines) backwards += line.backwards ? 1 : 0;
  }
  if (journey.reordered) {
    observer.message(
        "The lines are not in the order of travel, so they were joined end to end. To set the "
        "order yourself, choose a field that holds it.");
  } else if (backwards > 0) {
    observer.message("Lines that are followed from their end, to meet their neighbours: " +
                     std::to_string(backwards) + ".");
  }
  if (journey.branches > 0) {
    observer.message(
        "Branches, which come after the main route: " + std::to_string(journey.branches) + ".");
  }
}

}  // namespace

Box validate(const StripProblem& problem, const Limits& limits) {
  std::size_t vertices = 0;
  Box bounds = kNoBox;
  for (const Line& stage : problem.stages) {
    vertices += stage.size();
    refuseUnless(std::ranges::all_of(
                     stage, [](Point point) { return isUsable(point.x) && isUsable(point.y); }),
                 "A coordinate of the route is not a number, or is beyond 1e15. Check its CRS.");
    bounds = hull(bounds, boundsOfPoints(stage));
  }
  refuseUnless(vertices > 0, "The route is empty. Give at least one line.");
  refuseUnless(vertices <= kMaxVertices,
               "The route has " + std::to_string(vertices) + " vertices, and the limit is " +
                   std::to_string(kMaxVertices) +
                   ". Simplify it, and add the simplifying distance to the margin.");
  refuseUnless(problem.width > 0 && problem.height > 0 && isUsable(problem.width) &&
                   isUsable(problem.height),
               "The map frame needs a positive width and height.");
  refuseUnless(problem.margin >= 0 && isUsable(problem.margin), "The margin must be 0 or more.");
  refuseUnless(problem.overlap >= 0 && problem.overlapShare >= 0 && isUsable(overlapOf(problem)),
               "The overlap must be 0 or more.");
  refuseUnless(
      problem.maxTurn >= 0 && problem.maxTurn <= 180,
      "The largest turn must be from 0 to 180 degrees, not " + numberText(problem.maxTurn) + ".");
  refuseUnless(limits.seconds >= 0, "The time limit must be 0 seconds or more.");
  refuseUnless(limits.work >= 0, "The work limit must be 0, for none, or more.");
  return bounds;
}

double toleranceWithin(const Box& bounds) {
  return toleranceOf({.points = {{bounds.x0, bounds.y0}, {bounds.x1, bounds.y1}}});
}

std::string lackOfRoom(const StripProblem& page, double tolerance) {
  const double side = std::min(page.width, page.height);
  const double least = 1000 * tolerance;
  const std::string shown =
      "A page shows " + numberText(page.width) + " x " + lengthText(page.height, page.unit);
  if (side <= least) {
    return shown + ", too little to tell from rounding on this route. Check the scale.";
  }
  if (side - 2 * page.margin <= least) {
    return shown + ", which leaves no room for the route between two margins of " +
           lengthText(page.margin, page.unit) + ". Use a smaller margin or a smaller scale.";
  }
  if (side - 2 * page.margin - overlapOf(page) <= least) {
    return shown + ", so the overlap must be less than " +
           lengthText(side - 2 * page.margin, page.unit) + ", not " +
           lengthText(overlapOf(page), page.unit) + ". Use a smaller overlap or a smaller scale.";
  }
  return {};
}

MeasuredPath routeOf(const StripProblem& problem, double side, Observer& observer) {
  Journey journey =
      journeyAlong(problem.stages, side, problem.keepOrder ? Trust::Full : Trust::Much);
  refuseUnless(!journey.isNetwork,
               "The lines form a network, not a route from a start to an end. Use \"Map book "
               "sheets\" for it, or select the lines of one route, or choose a field that holds "
               "the order of travel.");
  tellOf(journey, observer);
  if (problem.reverse) {
    const auto main = std::span(journey.trails).first(journey.trails.size() - journey.branches);
    std::ranges::reverse(main);
    for (Trail& trail : main) trail.reverse();
  }
  MeasuredPath route(journey.trails, side);
  if (const std::size_t gaps = route.path().parts.size() - 1; gaps > journey.branches) {
    observer.message(
        "Gaps in the route, which need no pages: " + std::to_string(gaps - journey.branches) + ".");
  }
  return route;
}

}  // namespace rectcover::strip
