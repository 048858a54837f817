#pragma once

#include "solver/engines/free/first_cover.h"

namespace rectcover::engines {

/// The fewest and the cheapest: improves a cover while it proves a bound, until the two meet.
Improvement minimisePrice(const Workspace& space, const Decision& first);

}  // namespace rectcover::engines
