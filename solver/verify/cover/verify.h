#pragma once

#include <span>

#include "rectcover/verify.h"
#include "solver/base/budget.h"

namespace rectcover {

/// As in rectcover/verify.h, on this thread. If the budget is stopped, nothing is covered.
Verification verify(const Target& target, std::span<const Ring> rectangles,
                    const VerifyOptions& options, const Budget& budget);

}  // namespace rectcover
