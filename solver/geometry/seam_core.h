// With an overlap at the seams only, the rectangles less their overlap need not cover all of the
// target, but only a core of it. docs/method.md has the argument.
#pragma once

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

/// The points of the polygons on which a box of the overlap's size has both ends of a diagonal in
/// them. One rectangle must hold all of that box, less `tolerance` / 16 of its sides. It is empty
/// if the budget is stopped.
Target necessaryCore(const Target& target, Point overlap, double tolerance, const Budget& budget);

struct SeamDemand {
  Point taken;        ///< Each inner box is at least this much smaller than its rectangle.
  Point most;         ///< No rectangle's overlap is larger.
  double margin = 0;  ///< The rectangles reach so far beyond the target. Half of `taken` at most.
  double tolerance = 0;
};

struct SufficientCore {
  Target target;
  bool isNecessary = false;  ///< It is no more than necessaryCore() for `taken`.
};

/// A part of `target`, such that inner boxes which cover it meet the demand at each of the target's
/// points. What a rectangle must hold round those is `context`. Both are dissolved. It is all of
/// the target if the budget is stopped.
SufficientCore sufficientCore(const Target& target, const Target& context, const SeamDemand& demand,
                              const Budget& budget);

}  // namespace rectcover
