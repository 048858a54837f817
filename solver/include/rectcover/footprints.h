// What a choice among Problem::footprints leaves bare.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

/// As Verification::gaps, for the footprints that these placements name. Empty after Cancel.
std::optional<std::vector<Polygon>> gapsLeftBy(const Problem& problem,
                                               std::span<const Placement> chosen,
                                               Observer& observer);

}  // namespace rectcover
