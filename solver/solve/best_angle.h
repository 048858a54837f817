#pragma once

#include "solver/solve/sequence.h"

namespace rectcover {

struct AngleParameters {
  double givenShare = 0.4;  ///< Of the limits that are left, as is the next.
  double otherShare = 0.3;
  std::size_t edgesTried = 6;
  int fanAngles = 36;
  std::int64_t mostWork = 2'000'000;  ///< For the ranking.
  std::int64_t expectedAngles = 64;
};

/// Solves at the problem's own angle first, and then at those that rows rank higher. Another angle
/// wins only with a better cover, and the winner gets the time that is left. While there is no
/// cover, it goes on down the ranking.
Outcome solveAtBestAngle(Run& run, const Problem& problem, Trial trial);

/// Only a bound by area holds for all angles. `target` is the dissolved one.
double boundAtAnyAngle(const Problem& problem, const Target& target);

}  // namespace rectcover
