// What solveStrip() and stripOnPages() have in common.
#pragma once

#include <string>

#include "rectcover/strip.h"
#include "solver/pages/strip/planner.h"

namespace rectcover::strip {

/// Checks all but whether the margin and the overlap leave room on the page. Returns the stages'
/// bounds. Throws InvalidProblem.
Box validate(const StripProblem& problem, const Limits& limits);
/// The contract's tolerance for a route within these bounds.
double toleranceWithin(const Box& bounds);
/// Why pages of this size are of no use; empty if they are.
std::string lackOfRoom(const StripProblem& page, double tolerance);

/// Puts the stages in the order of travel, and tells the observer of any change. `side` is the
/// shorter side of a page. Throws InvalidProblem for a network.
MeasuredPath routeOf(const StripProblem& problem, double side, Observer& observer);

/// Finishes and checks the pages that the planner found. Covered or Undecided, with no bound, and a
/// reason only for the latter.
StripResult checkedResult(const StripProblem& problem, const MeasuredPath& route, Planner& planner,
                          double tolerance, Watch& watch);

StripResult cancelledResult();
std::string sheetCountText(std::size_t count);

}  // namespace rectcover::strip
