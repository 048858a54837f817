// What may be said of a result, where the solver was not given quite the user's problem.
#pragma once

#include "processing/running/request.h"

namespace rectcover::host {

/// Takes every bound and refutation out of the solution and its reason.
void withdrawBounds(const QString& noun, Solution& solution);

/// Sheared pixels stretch lines unevenly, so shares of their length would be wrong. This refuses
/// to cover those in part, and asks for no gains.
void limitShares(const Frame& frame, Problem& problem);

/// The margin was widened by `slack` for curves, or for sheared pixels. A cover then holds for the
/// user's problem, but a bound or a refutation need not, so those are withdrawn with a warning.
void limitClaims(double slack, double margin, Outcome& outcome, Reporter& reporter);

/// Checks an answer that was found in a frame once more, on the coordinates that will be written.
void confirmOnMap(const Target& onMap, Outcome& outcome, Reporter& reporter);

}  // namespace rectcover::host
