#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/geometry/worth.h"

namespace rectcover::cover_check {

using Holders = std::vector<std::uint32_t>;
/// Gets the shapes that hold a part of a feature, in any order, and what that part is worth.
using VisitFace = std::function<void(const Holders&, std::size_t feature, double worth)>;

/// Cuts the worth along the outlines of the shapes, by a binary space partition, and visits each
/// part that some shape holds. What lies within `rounding` of an outline may fall on either side.
void forEachFace(Worth worth, std::span<const std::vector<Polygon>> shapes, double rounding,
                 const Budget& budget, const VisitFace& visit);

}  // namespace rectcover::cover_check
