#pragma once

#include <span>
#include <vector>

#include "solver/exact/grouping.h"

namespace rectcover::exact {

/// For each group, a rectangle of its matched kind over its core, within the bounds if it can be.
std::vector<Placement> layoutOf(std::span<const Group> groups, const std::vector<Kind>& kinds,
                                const Instance& instance, const Grid& grid);

}  // namespace rectcover::exact
