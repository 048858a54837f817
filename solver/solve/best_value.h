#pragma once

#include "solver/solve/sequence.h"

namespace rectcover {

/// The smallest factor or the widest margin, by trials that each ask for any cover.
Outcome solveAtBestValue(Run& run, const Problem& problem, const Trial& trial);

}  // namespace rectcover
