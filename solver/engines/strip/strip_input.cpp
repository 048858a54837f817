#include <algorithm>
#include <cmath>

#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/engines/strip/strip_job.h"
#include "solver/model/validation.h"
#include "solver/pages/stages.h"

namespace rectcover::strip {
namespace {

void tellOf(const Journey& journey, bool isReversed, Scheduler& scheduler) {
  std::size_t backwards = 0;
  for (std::size_t index = 0; index < journey.trails.size(); ++index) {
    const bool asked = isReversed && index + journey.branches < journey.trails.size();
    for (const TravelledLine& line : journey.trails[index].lines)
      backwards += line.backwards != asked ? 1 : 0;
  }
  if (journey.reordered) {
    scheduler.say(
        "The lines are not in the order of travel, so they were joined end to end. To set the "
        "order yourself, choose a field that holds it.");
  } else if (backwards > 0) {
    scheduler.say(
        {"Lines that are followed from their end, to meet their neighbours: %1.", {backwards}});
  }
  if (journey.branches > 0) {
    scheduler.say({"Branches, which come after the main route: %1.", {journey.branches}});
  }
}

}  // namespace

void validate(const StripProblem& problem) {
  require(std::ranges::any_of(problem.stages, [](const Line& stage) { return !stage.empty(); }),
          "The route is empty. Give at least one line.");
  validateCoordinates({.lines = problem.stages});
  require(problem.width > 0 && problem.height > 0 && isOrdinary(problem.width) &&
              isOrdinary(problem.height),
          "The map frame needs a positive width and height.");
  validateDemands({problem.margin, problem.overlap});
  validateDemands({.overlap = problem.overlapShare * problem.width});
  if (!(problem.maxTurn >= 0 && problem.maxTurn <= 180))
    refuse("The largest turn must be from 0 to 180 degrees, not %1.", {problem.maxTurn});
}

std::optional<Message> lackOfRoom(const StripProblem& page, double tolerance) {
  const double side = std::min(page.width, page.height);
  const double room = side - 2 * page.margin;
  const double least = 1000 * tolerance;
  const Message shown = sidesInUnit(page.width, page.height, page.unit);
  if (side <= least)
    return Message(
        "A page shows %1, too little to tell from rounding on this route. Check the scale.",
        {shown});
  if (room <= least) {
    return Message(
        "A page shows %1, which leaves no room for the route between two margins of %2. Use a "
        "smaller margin or a smaller scale.",
        {shown, inUnit(page.margin, page.unit)});
  }
  if (room - overlapOf(page) > least) return std::nullopt;
  return Message(
      "A page shows %1, so the overlap must be less than %2, not %3. Use a smaller overlap or a "
      "smaller scale.",
      {shown, inUnit(room, page.unit), inUnit(overlapOf(page), page.unit)});
}

Journey travelledJourney(const std::vector<Line>& stages, double side, bool keepOrder, bool reverse,
                         const Scheduler& scheduler) {
  Journey journey =
      journeyAlong(stages, side, keepOrder ? Trust::Full : Trust::Much, scheduler.essential());
  if (scheduler.cancelled()) throw Watch::Cancelled();
  if (reverse && !journey.isNetwork) {
    const auto main = std::span(journey.trails).first(journey.trails.size() - journey.branches);
    std::ranges::reverse(main);
    for (Trail& trail : main) trail.reverse();
  }
  return journey;
}

MeasuredPath routeOf(const StripProblem& problem, double side, Scheduler& scheduler) {
  const Journey journey =
      travelledJourney(problem.stages, side, problem.keepOrder, problem.reverse, scheduler);
  require(!journey.isNetwork,
          "The lines form a network, not a route from a start to an end. Use \"Map book "
          "sheets\" for it, or select the lines of one route, or choose a field that holds "
          "the order of travel.");
  tellOf(journey, problem.reverse, scheduler);
  MeasuredPath route(journey.trails, side);
  if (const std::size_t gaps = route.path().parts.size() - 1; gaps > journey.branches) {
    scheduler.say({"Gaps in the route, which need no pages: %1.", {gaps - journey.branches}});
  }
  return route;
}

}  // namespace rectcover::strip
