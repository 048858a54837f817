// An arrangement as one line of numbers, as arrangements.py writes it: an instance as in
// tests/solver/exact/instance_text.h, then the overlap, the margin and the gap share, and for each
// size its lower left corner and whether it is locked.
#pragma once

#include "rectcover/adjust.h"
#include "tests/solver/exact/instance_text.h"

namespace rectcover {

inline AdjustProblem readArrangement(std::istream& in) {
  const Instance instance = readInstance(in);
  AdjustProblem problem{instance.target, {}};
  in >> problem.overlap >> problem.margin >> problem.gapShare;
  for (const Size& size : instance.sizes) {
    Point corner;
    bool locked = false;
    in >> corner.x >> corner.y >> locked;
    problem.boxes.push_back({corner.x, corner.y, corner.x + size.width, corner.y + size.height});
    problem.locked.push_back(locked);
  }
  if (!in) throw std::runtime_error("the arrangement is cut short");
  return problem;
}

}  // namespace rectcover
