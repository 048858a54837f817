// The final check of a choice among footprints. GEOS takes them from the target.
#pragma once

#include <optional>
#include <span>

#include "rectcover/solver.h"
#include "solver/base/budget.h"

namespace rectcover::cover_check {

/// Covered if the chosen footprints, each grown by the tolerance, hold the whole target, and
/// Partial if they hold all of it that any footprint reaches. Otherwise, and after a stop, it is
/// empty.
std::optional<Status> statusOfChoice(const Problem& problem, std::span<const Placement> chosen,
                                     const Budget& budget);

/// Whether none is taken twice, and no locked one is left out.
bool isChoiceOfFootprints(const Problem& problem, std::span<const Placement> chosen);

}  // namespace rectcover::cover_check
