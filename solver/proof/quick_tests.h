#pragma once

#include <optional>

#include "solver/core/budget.h"
#include "solver/core/instance.h"
#include "solver/proof/refutation.h"

namespace rectcover {

/// Tries the cheap reasons why no cover exists: area, chords and far-apart points. Takes time
/// near-linear in the vertices. A refutation has passed the exact checker and holds its proof.
std::optional<Refutation> refuteQuickly(const Instance& instance, Budget& budget);

}  // namespace rectcover
