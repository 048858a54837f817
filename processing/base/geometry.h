// Converts between the solver's shapes and QGIS's geometries.
#pragma once

#include <qgsgeometry.h>

#include <set>

#include "processing/base/compat.h"
#include "rectcover/solver.h"

namespace rectcover::host {

/// Adds every part of a geometry that has no curves. Z and M are dropped.
void appendParts(const QgsGeometry& geometry, Target& target);
/// Adds the parts of another target.
void appendParts(Target parts, Target& target);

QgsGeometry geometryOf(Point point);
QgsGeometry lineGeometryOf(const Line& line);
QgsGeometry geometryOf(const Polygon& polygon);
/// The box, turned anticlockwise about (0, 0) by `angle` degrees.
Polygon polygonOf(const Box& box, double angle);

/// The narrowest type of layer that holds all these, some perhaps as multi-part geometries.
compat::WkbType commonTypeOf(const std::set<compat::WkbType>& types);

/// About `wanted` of the vertices, among them the leftmost, rightmost, lowest and highest.
std::vector<Point> sampleOf(const Target& target, std::size_t wanted);

/// Why GEOS rejects the geometry, and where. Empty if it is valid.
QString invalidity(const QgsGeometry& geometry);
/// Makes each polygon valid by itself, so that none of the area where two overlap is lost.
/// What collapses stays as a line or a point.
Target repaired(Target target);

}  // namespace rectcover::host
