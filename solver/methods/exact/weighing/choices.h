// What the rectangles of one case can hold of some points.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "solver/methods/exact/grouping.h"
#include "solver/methods/exact/weighing/windows.h"

namespace rectcover::exact {

/// A case of the search, and what it is read against.
struct CaseView {
  const Grouping& grouping;
  const WitnessPool& pool;
  const Selection& selection;
  const Extents& bounds;

  /// The rectangles that no group has yet. They are alike, so they count as one more group.
  [[nodiscard]] std::size_t ungrouped() const { return selection.most - grouping.groups.size(); }
  [[nodiscard]] bool isInCore(GridPoint point) const;
};

/// A group has a rectangle of a shape, in one of some positions.
struct Choice {
  std::size_t group = 0;
  KindSpan shape;
  std::size_t firstWindow = 0;
  std::size_t endWindow = 0;  ///< There is at least one.
};

struct Choices {
  std::vector<Choice> all;  ///< In order of group.
  std::vector<Window> windows;
};

/// Leaves out nothing that a cover in this case could use. The case must be propagated.
Choices choicesIn(const CaseView& view, WindowFinder& finder, WorkMeter& meter);

}  // namespace rectcover::exact
