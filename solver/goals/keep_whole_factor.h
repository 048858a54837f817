#pragma once

#include "solver/goals/keep_whole_frame.h"

namespace rectcover::goals {

/// The smallest common factor at which the stock holds every feature whole, by bisection.
Result smallestWholeFactor(const WholeFrame& frame);

}  // namespace rectcover::goals
