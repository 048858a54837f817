#pragma once

#include <functional>

#include "solver/base/scheduler.h"
#include "solver/goals/record.h"

namespace rectcover::goals {

/// The widest margin and the smallest factor: turns the level down from `first` while it proves
/// a bound, until the two meet. `news` hears of each better fit or bound.
BoundedFit tighten(Scheduler& scheduler, const Dial& dial, Fit first,
                   const std::function<void(const BoundedFit&)>& news);

}  // namespace rectcover::goals
