// Joins polygons that meet edge to edge, as parcels do, many times faster than an overlay.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/geometry/geos.h"

namespace rectcover {

/// Valid polygons with exactly the same union as the given valid ones, less the edges that two of
/// those share. Nothing if the other edges do not plainly make such polygons.
std::optional<std::vector<Geos::Geometry>> withoutSharedEdges(
    const Geos& geos, std::span<const Polygon* const> polygons);

}  // namespace rectcover
