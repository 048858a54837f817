// Moves shapes between CRSs, where straight edges become curves.
#pragma once

#include <qgscoordinatetransform.h>
#include <qgsgeometry.h>

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "processing/base/reporter.h"
#include "rectcover/solver.h"

namespace rectcover::host {

/// How far a chord may lie from its curve, as a share of the cover's tolerance.
inline constexpr double kChordShare = 0.4;
/// Coarser chords are used where those would add more vertices than this.
inline constexpr std::size_t kMaxAddedVertices = 1'000'000;

/// An edge jumps where the destination CRS is cut open.
class SeamCrossed : public QgsProcessingException {
 public:
  using QgsProcessingException::QgsProcessingException;
};

/// A target whose curves were replaced by chords.
struct TracedTarget {
  Target target;
  /// How far the true outline may lie from this one. 0 if that is within the tolerance.
  double slack = 0;
  /// On request, the same shapes feature by feature. One that was skipped is empty.
  std::vector<Target> features = {};

  /// Changes the features one by one if they are kept apart, and else the target.
  void change(const std::function<void(Target&)>& step);
};

QgsCoordinateReferenceSystem wgs84();

/// Throws QgsProcessingException for a point that the destination CRS cannot show.
std::vector<Point> transformed(std::vector<Point> points, const QgsCoordinateTransform& transform);

/// Applies the transforms in turn, and adds as many vertices as the edges need to follow their
/// curved images. The polygons come out valid. The slack is that of this step alone. With
/// `eastwards`, longitudes run from 0 to 360, so that a target may cross the antimeridian.
TracedTarget reprojected(const TracedTarget& source,
                         std::span<const QgsCoordinateTransform> transforms, Reporter& reporter,
                         bool eastwards = false);

/// The polygon as a multipolygon in WGS 84, cut at the antimeridian.
QgsGeometry inDegrees(const Polygon& polygon, const QgsCoordinateTransform& toDegrees);
/// The same for a rectangle, grown by about a millionth so that its chords leave none of it out.
QgsGeometry inDegrees(const Box& box, double angle, const QgsCoordinateTransform& toDegrees);

}  // namespace rectcover::host
