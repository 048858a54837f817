// The two parts of the paper's model that are of use by themselves. See docs/gamma-model.md.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

/// Splits valid polygons into convex, anticlockwise parts. There are none after Cancel.
std::vector<Ring> convexParts(std::span<const Polygon> polygons, Observer& observer);

/// Γ: at least 0 exactly if the boxes cover the target. They are taken as they are, so grow them by
/// the tolerance first. The polygons must be valid, and may overlap. Empty after Cancel.
std::optional<double> gammaOf(const Target& target, std::span<const Box> boxes, Observer& observer);

}  // namespace rectcover
