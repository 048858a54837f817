#include "processing/cover/gaps.h"

#include <qgsexception.h>

#include <algorithm>

#include "processing/core/geometry.h"
#include "solver/geometry/box.h"
#include "solver/geometry/target.h"

namespace rectcover::host {
namespace {

constexpr int kSegmentsPerQuarter = 32;

QgsGeometry checked(const QgsGeometry& result) {
  if (result.lastError().isEmpty()) return result;
  throw QgsProcessingException("GEOS could not work out the gaps: " + result.lastError());
}

QgsGeometry unionOf(const QVector<QgsGeometry>& parts) {
  return parts.size() == 1 ? parts.front() : checked(QgsGeometry::unaryUnion(parts));
}

}  // namespace

std::vector<Polygon> gapsOf(const Target& target, const std::vector<Box>& boxes, double angle,
                            double margin) {
  const double tolerance = toleranceOf(target);
  QVector<QgsGeometry> rectangles;
  for (const Box& box : boxes) {
    rectangles.append(geometryOf(polygonOf(grown(box, tolerance), angle)));
  }
  const QgsGeometry cover = boxes.empty() ? QgsGeometry() : unionOf(rectangles);
  const auto bareOf = [&](const QgsGeometry& shape) {
    return boxes.empty() ? shape : checked(shape.difference(cover));
  };

  QVector<QgsGeometry> areas;
  QVector<QgsGeometry> thin;
  for (const Polygon& polygon : target.polygons) areas.append(geometryOf(polygon));
  for (const Line& line : target.lines) thin.append(lineGeometryOf(line));
  for (const Point& point : target.points) thin.append(geometryOf(point));
  if (margin > 0) {
    areas.append(thin);
    thin.clear();
    for (QgsGeometry& shape : areas) shape = checked(shape.buffer(margin, kSegmentsPerQuarter));
  }

  QVector<QgsGeometry> bare;
  if (!areas.isEmpty()) bare.append(bareOf(unionOf(areas)));
  const Box bounds = boundsOf(target);
  const double radius = std::max({bounds.width(), bounds.height(), 1e6 * tolerance}) / 2000;
  for (const QgsGeometry& shape : thin) {
    const QgsGeometry rest = bareOf(shape);
    if (!rest.isEmpty()) bare.append(checked(rest.buffer(radius, 4)));
  }
  Target gaps;
  if (!bare.isEmpty()) appendParts(unionOf(bare), gaps);
  return std::move(gaps.polygons);
}

}  // namespace rectcover::host
