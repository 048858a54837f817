#pragma once

#include <cstddef>

#include "solver/methods/exact/activity.h"
#include "solver/methods/exact/grouping.h"

namespace rectcover::exact {

/// The two cases: the group's rectangle holds the witness, or it does not.
struct Split {
  WitnessId witness = 0;
  std::size_t group = 0;
};

/// The split that leaves the least freedom in both cases. Any choice is sound, so this may round.
/// The grouping must be propagated and have a bare witness.
Split chooseSplit(const Grouping& grouping, const WitnessPool& pool, const Activity& activity);

}  // namespace rectcover::exact
