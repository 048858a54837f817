// Moves shapes between CRSs, where straight edges become curves.
#pragma once

#include <qgscoordinatetransform.h>
#include <qgsgeometry.h>

#include <cstddef>
#include <vector>

#include "processing/base/reporter.h"
#include "rectcover/solver.h"

namespace rectcover::host {

/// Chords stay within this share of the cover's tolerance of the curve that they stand for...
inline constexpr double kChordShare = 0.4;
/// ...unless that would add more vertices than this.
inline constexpr std::size_t kMaxAddedVertices = 1'000'000;

/// A target whose curves were replaced by chords.
struct TracedTarget {
  Target target;
  /// How far the true outline may lie from this one. 0 if that is within the tolerance.
  double slack = 0;
};

QgsCoordinateReferenceSystem wgs84();

/// Throws QgsProcessingException where the destination CRS does not reach.
std::vector<Point> transformed(std::vector<Point> points, const QgsCoordinateTransform& transform);

/// Follows every edge with as many vertices as it needs. The polygons come out valid.
TracedTarget reprojected(const Target& target, const QgsCoordinateTransform& transform,
                         Reporter& reporter);

/// A multipolygon in WGS 84, cut at the antimeridian. `toDegrees` leads there.
QgsGeometry inDegrees(const Polygon& polygon, const QgsCoordinateTransform& toDegrees);
/// The same for a rectangle, grown by about a millionth so that its chords leave none of it out.
QgsGeometry inDegrees(const Box& box, double angle, const QgsCoordinateTransform& toDegrees);

}  // namespace rectcover::host
