#pragma once

#include <span>

#include "rectcover/verify.h"
#include "solver/base/budget.h"

namespace rectcover::check {

/// Fills Verification::cut and tooLarge. A rectangle that alone holds a feature whole is taken off
/// Verification::redundant.
void checkWholeFeatures(std::span<const Ring> rings, const VerifyOptions& options, double tolerance,
                        const Budget& budget, Verification& result);

}  // namespace rectcover::check
