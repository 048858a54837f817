// The way back from a working CRS to WGS 84, for the outputs of a batch.
#include <algorithm>
#include <cmath>

#include "processing/base/geometry.h"
#include "processing/crs/chords.h"
#include "processing/crs/reprojection.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// A closed line in degrees without jumps at the antimeridian. Around a pole, it ends a whole
/// turn from its start.
Line unwrapped(const Line& line, const QgsCoordinateTransform& toDegrees) {
  Line result = transformed(line, toDegrees);
  for (std::size_t index = 1; index < result.size(); ++index) {
    result[index].x += 360 * std::round((result[index - 1].x - result[index].x) / 360);
  }
  return result;
}

QgsGeometry areaInDegrees(const Line& outline, const QgsCoordinateTransform& toDegrees) {
  Ring ring = unwrapped(outline, toDegrees);
  if (std::abs(ring.back().x - ring.front().x) > 180) {
    const double pole = std::copysign(90, ring.front().y);
    ring.insert(ring.end(), {{ring.back().x, pole}, {ring.front().x, pole}});
  }
  QgsGeometry area = geometryOf(Polygon{ring});
  if (area.boundingBox().xMinimum() >= -180 && area.boundingBox().xMaximum() <= 180) return area;

  Target pieces;
  for (const double turn : {-360, 0, 360}) {
    QgsGeometry moved = area.makeValid();
    moved.translate(turn, 0);
    appendParts(moved.intersection(QgsGeometry::fromRect(QgsRectangle(-180, -90, 180, 90))),
                pieces);
  }
  QVector<QgsGeometry> areas;
  for (const Polygon& piece : pieces.polygons) areas.append(geometryOf(piece));
  return QgsGeometry::unaryUnion(areas);
}

/// How far the outline's edges stray, on the working map, when they are drawn straight in degrees.
double strayInDegrees(const Line& outline, const QgsCoordinateTransform& toDegrees) {
  const Line degrees = unwrapped(outline, toDegrees);
  double worst = 0;
  for (std::size_t end = 1; end < outline.size(); ++end) {
    const Point middle = between(degrees[end - 1], degrees[end], 0.5);
    const QgsPointXY image =
        toDegrees.transform(middle.x, middle.y, Qgis::TransformDirection::Reverse);
    worst =
        std::max(worst, distanceToChord({image.x(), image.y()}, outline[end - 1], outline[end]));
  }
  return worst;
}

}  // namespace

QgsGeometry inDegrees(const Polygon& polygon, const QgsCoordinateTransform& toDegrees) {
  const double step = longerSide(boundsOf({{{polygon.shell}}})) / 32;
  QgsGeometry area = areaInDegrees(densified(closed(polygon.shell), step), toDegrees);
  for (const Ring& hole : polygon.holes) {
    area = area.difference(areaInDegrees(densified(closed(hole), step), toDegrees));
  }
  area.convertToMultiType();
  return area;
}

QgsGeometry inDegrees(const Box& box, double angle, const QgsCoordinateTransform& toDegrees) {
  const double side = longerSide(box);
  double step = side / 4;
  const auto outline = [&](double growth) {
    return densified(closed(polygonOf(grown(box, growth), angle).shell), step);
  };
  double stray = strayInDegrees(outline(0), toDegrees);
  while (stray > 1e-6 * side && step > side / 256) {
    step /= 2;
    stray = strayInDegrees(outline(0), toDegrees);
  }
  QgsGeometry area = areaInDegrees(outline(1.5 * stray), toDegrees);
  area.convertToMultiType();
  return area;
}

}  // namespace rectcover::host
