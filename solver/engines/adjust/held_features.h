#pragma once

#include <span>
#include <vector>

#include "rectcover/box.h"

namespace rectcover::engines {

/// Gives each feature's box to a rectangle that can hold it with those that it has already: the one
/// in which it lies deepest, or that must move least for it. Only the first `freeCount` can move.
/// Returns the bounds of what each rectangle got.
std::vector<Box> heldFeatures(std::span<const Box> features, std::span<const Box> rectangles,
                              std::size_t freeCount, double slack);

}  // namespace rectcover::engines
