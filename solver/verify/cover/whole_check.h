#pragma once

#include <span>

#include "rectcover/verify.h"
#include "solver/base/budget.h"

namespace rectcover::cover_check {

/// Gets a feature that is whole, and all the rectangles in which it is.
using VisitWhole = std::function<void(std::size_t, std::span<const std::size_t>)>;

/// Fills Verification::cut and tooLarge. A rectangle that alone holds a feature whole is taken off
/// Verification::redundant.
void checkWholeFeatures(std::span<const Ring> rings, const Demands& demands,
                        const Questions& questions, double tolerance, const Budget& budget,
                        Verification& result, const VisitWhole& visit = {});

}  // namespace rectcover::cover_check
