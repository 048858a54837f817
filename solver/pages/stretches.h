#pragma once

#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

/// Joins lines end to end, across gaps of up to `reach`, whatever their order and direction. The
/// first stretch holds the longest line, and each other one is the nearest to the end of the one
/// before. A stretch runs the way that most of its length was drawn.
std::vector<Line> stretchesOf(const std::vector<Line>& lines, double reach);

}  // namespace rectcover
