// From what the goals found to the Result: the final check, the figures and the reason.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "rectcover/solver.h"
#include "solver/core/frame.h"

namespace rectcover {

/// Makes the result Covered if the layout, as it will be written, passes the final check against
/// the problem's own target, sizes and stock. The result's angle and factor must be set.
bool acceptCover(const Frame& frame, std::span<const Placement> inner, Result& result);

/// Says it plainly: "32 rectangles; at least 30 are needed; a plain grid takes 41".
std::string describeCover(const Problem& problem, std::size_t count, const Result& figures);

}  // namespace rectcover
