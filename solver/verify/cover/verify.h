#pragma once

#include <span>

#include "rectcover/verify.h"
#include "solver/base/budget.h"

namespace rectcover {

/// Those that leave the extent or the pixels.
std::vector<std::size_t> misplaced(std::span<const Ring> rings, const Demands& demands,
                                   double tolerance);

/// As in rectcover/verify.h, on this thread. If the budget is stopped, nothing is covered.
Verification verify(const Target& target, std::span<const Ring> rectangles, const Demands& demands,
                    const Questions& questions, const Budget& budget);

}  // namespace rectcover
