// Where lines run on which sheets. Everything is in the common frame.
#pragma once

#include <cstddef>
#include <vector>

#include "solver/base/budget.h"
#include "solver/pages/sheet_set.h"

namespace rectcover {

/// A segment of a line. `start` is the distance travelled before it.
struct Leg {
  Point from;
  Point to;
  double start = 0;
  double length = 0;
};

/// Lines, travelled one after another.
struct Route {
  std::vector<Leg> legs;
  std::vector<double> lineStarts;
};

/// An unbroken stay on one sheet, in distance travelled.
struct Stay {
  double enter = 0;
  double leave = 0;
  std::size_t sheet = 0;
  Point entry;
  Point exit;
};

/// `pause` parts the lines, so that no stay runs from one into the next.
Route routeAlong(const std::vector<Line>& lines, double pause);

/// A line this near to a sheet stays on it.
inline double staySlack(const SheetSet& sheets) { return 1e-6 * sheets.shortestSide(); }

/// Sorted by where they begin. Incomplete if the budget is stopped.
std::vector<Stay> staysAlong(const Route& route, const SheetSet& sheets, const Budget& budget);

}  // namespace rectcover
