#pragma once

#include <optional>
#include <span>

#include "solver/methods/exact/weighing/case_lp.h"

namespace rectcover::exact {

/// The two cases: the group's rectangle holds the point, or it does not.
struct PointSplit {
  GridPoint point;
  std::size_t group = 0;
};

/// The split that parts a group's fractions most evenly and furthest, so that neither case can keep
/// the fractional cover. None when no group is in two minds about any spot.
std::optional<PointSplit> splitFractions(std::span<const Fraction> cover,
                                         std::span<const Spot> spots, std::size_t groups);

}  // namespace rectcover::exact
