#include "processing/crs/measure.h"

#include <qgsdistancearea.h>

#include "processing/base/geometry.h"
#include "processing/crs/working_crs.h"

namespace rectcover::host {

Measure::Measure(const QgsCoordinateReferenceSystem& crs) : semiAxes_(semiAxesOf(crs)) {}

double Measure::sizeOf(const QgsGeometry& geometry) const {
  const bool isArea = geometry.constGet()->dimension() == 2;
  if (!semiAxes_) return isArea ? geometry.area() : geometry.length();
  QgsDistanceArea onGround;
  onGround.setEllipsoid(semiAxes_->first, semiAxes_->second);
  // QGIS takes the shortest way between two vertices.
  const QgsGeometry dense = geometry.densifyByDistance(0.5);
  return isArea ? onGround.measureArea(dense) : onGround.measureLength(dense);
}

double Measure::areaOf(const Polygon& polygon) const { return sizeOf(geometryOf(polygon)); }

Magnitude Measure::magnitudeOf(const Target& target) const {
  double amount = 0;
  for (const Polygon& polygon : target.polygons) amount += areaOf(polygon);
  if (!target.polygons.empty()) return {amount, 2};
  for (const Line& line : target.lines) amount += sizeOf(lineGeometryOf(line));
  if (!target.lines.empty()) return {amount, 1};
  return {static_cast<double>(target.points.size()), 0};
}

}  // namespace rectcover::host
