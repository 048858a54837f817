#pragma once

#include "solver/goals/record.h"

namespace rectcover::goals {

/// A task that raises the record's bound by refuting levels between it and the best fit, with more
/// patience each time that it runs out of easy ones.
std::unique_ptr<Task> newLevelProver(double share, const Dial& dial, Record& record,
                                     std::uint64_t seed);

}  // namespace rectcover::goals
