// From what the goals found to the Result: the reason.
#pragma once

#include <string>

#include "rectcover/solver.h"

namespace rectcover {

/// Says it plainly: "32 rectangles; at least 30 are needed; a plain grid takes 41".
std::string describeCover(const Problem& problem, std::size_t count, const Result& figures);

}  // namespace rectcover
