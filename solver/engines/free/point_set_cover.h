// A target of many points is a finite set cover problem, which the solver for whole features solves
// and bounds far more closely than the search for areas does.
#pragma once

#include "solver/engines/free/first_cover.h"

namespace rectcover::engines {

struct PointCoverParameters {
  bool enabled = true;
  /// Fewer points are quick to settle in the ordinary way.
  std::size_t fewestPoints = 1000;
  /// Weighted points have this priority beside the set cover, until its own bound is close to the
  /// price.
  double boundPriority = 1;
  double closeBound = 0.92;
};

/// Whether the problem is just that, with no option that the two solvers would read differently.
bool isPointSetCover(const Workspace& space);

/// Improves on the first cover until the limit or the bound is met.
Improvement solvePointSetCover(const Workspace& space, const Decision& first);

}  // namespace rectcover::engines
