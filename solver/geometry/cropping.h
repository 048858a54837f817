#pragma once

#include "rectcover/solver.h"

namespace rectcover {

/// The part of the target in the box. Polygons' interiors must be disjoint, and stay so.
Target clippedTo(const Target& target, const Box& box);
/// The target with each point moved to the nearest point of the box.
Target projectedInto(const Target& target, const Box& box);

}  // namespace rectcover
