// Lines that are travelled one after another.
#pragma once

#include <cstddef>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover {

struct TravelledLine {
  const Line* line = nullptr;  ///< It has a vertex.
  bool backwards = false;
  [[nodiscard]] Point start() const { return backwards ? line->back() : line->front(); }
  [[nodiscard]] Point end() const { return backwards ? line->front() : line->back(); }
};

/// At least one line, in the order of travel. There may be gaps between them.
struct Trail {
  explicit Trail(const Line& line);
  void append(const Trail& other);
  void reverse();
  [[nodiscard]] Point start() const { return lines.front().start(); }
  [[nodiscard]] Point end() const { return lines.back().end(); }

  std::vector<TravelledLine> lines;
  Box bounds;
  double length = 0;
  double backwardLength = 0;  ///< How much of it runs against the way that it was drawn.
};
using Trails = std::vector<Trail>;

/// A gap up to this is a slip of the hand or of the receiver, for lines within these bounds on
/// pages whose shorter side is `side`.
double slipFor(const Box& bounds, double side);

/// Joins trails end to end, across gaps of up to `reach`, whatever their order and direction. The
/// first result holds the longest trail, and each other one is the nearest to the end of the one
/// before. Each runs the way that most of its length was drawn.
/// They stay as they are if the budget is stopped.
Trails chained(const Trails& trails, double reach, const Budget& budget);

}  // namespace rectcover
