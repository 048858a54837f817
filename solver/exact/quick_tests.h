#pragma once

#include <optional>

#include "solver/base/budget.h"
#include "solver/base/instance.h"
#include "solver/exact/refutation.h"

namespace rectcover {

/// Tries the cheap reasons why no cover exists: area, width and height, far-apart points and bars.
/// Takes time near-linear in the vertices, and runs to the end unless the budget is stopped.
/// A refutation holds its proof, which has passed the exact checker.
std::optional<Refutation> refuteQuickly(const Instance& instance, Budget& budget);

}  // namespace rectcover
