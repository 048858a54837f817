#pragma once

#include <vector>

#include "solver/goals/setting.h"

namespace rectcover::goals {

/// A part of the question that no rectangle links to the rest, with its share of a cover.
struct Island {
  Setting setting;
  Layout cover;
};

/// Splits the question where the target's parts lie too far apart to share a rectangle, and the
/// stock is so ample that they cannot compete for it. Otherwise it stays one island.
std::vector<Island> splitIntoIslands(const Setting& setting, const Layout& cover);

}  // namespace rectcover::goals
