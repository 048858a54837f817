#pragma once

#include "solver/goals/pipeline.h"

namespace rectcover::goals {

/// The fewest and the cheapest: improves a cover while it proves a bound, until the two meet.
void minimisePrice(Pipeline& pipeline);

}  // namespace rectcover::goals
