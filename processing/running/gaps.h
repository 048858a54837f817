#pragma once

#include <qgsgeometry.h>

#include <vector>

#include "rectcover/solver.h"

namespace rectcover::host {

/// What boxes in the frame of `angle` leave bare of the target and its margin, on the map. So that
/// they can be seen, bare lines and points become strips and dots a thousandth of the target wide.
std::vector<Polygon> gapsOf(const Target& target, const std::vector<Box>& boxes, double angle,
                            double margin);
/// The same for the best attempt of a result that is no cover.
std::vector<Polygon> gapsOf(const Problem& problem, const Result& result);
/// The same for any cover on the map, which is taken as it is.
std::vector<Polygon> gapsOf(const Target& target, const QgsGeometry& cover, double margin);

/// Passes on the result of an overlay, or throws if GEOS failed at it.
QgsGeometry checked(const QgsGeometry& result);

}  // namespace rectcover::host
