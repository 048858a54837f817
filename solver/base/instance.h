#pragma once

#include <string>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

/// The bare question that searches, bounds and proofs work on: can these axis-parallel rectangles
/// cover every point within `margin` of the target? Angle and overlap are already worked in.
struct Instance {
  /// Near the origin. Polygons are valid and their interiors are disjoint.
  Target target;
  /// Rows as in the Problem, each with its cost set. Sides are positive; a count may be 0.
  std::vector<Size> sizes;
  double margin = 0;
  bool quarterTurns = false;
  /// The final check grows each side by this. Searches may use half of it. Proofs and bounds must
  /// hold for rectangles with each side moved out by half of it.
  double tolerance = 0;
  std::string unit = {};
};

}  // namespace rectcover
