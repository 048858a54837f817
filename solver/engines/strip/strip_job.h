// The steps before and after a strip's planner.
#pragma once

#include <optional>

#include "rectcover/strip.h"
#include "solver/engines/strip/planner.h"
#include "solver/pages/stages.h"

namespace rectcover::strip {

/// Checks all but whether the margin and the overlap leave room on the page. Throws InvalidProblem.
void validate(const StripProblem& problem);
/// Why pages of this size are of no use; empty if they are.
std::optional<Message> lackOfRoom(const StripProblem& page, double tolerance);

/// The result points into `stages`. `side` is the shorter side of a page. Throws Watch::Cancelled.
Journey travelledJourney(const std::vector<Line>& stages, double side, bool keepOrder, bool reverse,
                         const Scheduler& scheduler);
/// Puts the stages in the order of travel, and tells the log of any change. `side` is the
/// shorter side of a page. Throws InvalidProblem for a network.
MeasuredPath routeOf(const StripProblem& problem, double side, Scheduler& scheduler);

/// Gives the pages their stretches, and the distances of the first.
void addStretches(const std::vector<Reading>& readings, const MeasuredPath& route,
                  const PathIndex& whole, double side, std::vector<StripPage>& pages);

/// The work of followStrip().
std::optional<FollowedStrip> followed(const GivenStrip& given, Watch& watch);

/// Finishes and checks the pages that the planner found. Covered or Undecided, with no bound, and a
/// summary only for the latter.
StripResult checkedResult(const StripProblem& problem, const MeasuredPath& route, Planner& planner,
                          double tolerance, Watch& watch);

}  // namespace rectcover::strip
