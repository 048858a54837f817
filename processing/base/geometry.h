// Between the solver's shapes and those of QGIS.
#pragma once

#include <qgsgeometry.h>

#include "rectcover/solver.h"

namespace rectcover::host {

/// Adds every part of a geometry that has no curves. Z and M are dropped.
void appendParts(const QgsGeometry& geometry, Target& target);
/// Adds the parts of another target.
void appendParts(Target parts, Target& target);

QgsGeometry geometryOf(Point point);
QgsGeometry lineGeometryOf(const Line& line);
QgsGeometry geometryOf(const Polygon& polygon);
/// A box of a layout's frame, as it lies on the map.
Polygon polygonOf(const Box& box, double angle);

/// About `wanted` vertices, and the outermost four.
std::vector<Point> sampleOf(const Target& target, std::size_t wanted);

/// Why GEOS rejects the geometry, and where. Empty if it is valid.
QString invalidity(const QgsGeometry& geometry);
/// Makes each polygon valid by itself, so that none of the area where two overlap is lost.
/// What collapses stays as a line or a point.
Target repaired(Target target);

}  // namespace rectcover::host
