#pragma once

#include <span>
#include <vector>

#include "solver/verify/proof/cases.h"
#include "solver/verify/proof/loads.h"

namespace rectcover::proof_check {

/// The most weight in a window that holds the core and no excluded witness; 0 if there is none.
std::int64_t heaviestAround(const GridBox& core, std::span<const GridBox> excluded,
                            const std::vector<Weight>& weights, std::int64_t width,
                            std::int64_t height, Budget& budget);

/// Reads the numbers of a `weigh` step. Throws Rejection unless the rectangles, placed as the case
/// allows, hold less than the whole weight.
void checkWeighing(Words& words, std::span<const GridBox> witnesses, Cases& cases, Budget& budget);

}  // namespace rectcover::proof_check
