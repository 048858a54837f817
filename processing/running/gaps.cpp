#include "processing/running/gaps.h"

#include <qgsexception.h>

#include <algorithm>

#include "processing/base/geometry.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

constexpr int kSegmentsPerQuarter = 32;

QgsGeometry unionOf(const QVector<QgsGeometry>& parts) {
  return parts.size() == 1 ? parts.front() : checked(QgsGeometry::unaryUnion(parts));
}

}  // namespace

QgsGeometry checked(const QgsGeometry& result) {
  if (result.lastError().isEmpty()) return result;
  throw QgsProcessingException("GEOS could not work out the gaps: " + result.lastError());
}

std::vector<Polygon> gapsOf(const Target& target, const std::vector<Box>& boxes, double angle,
                            double margin) {
  const double tolerance = toleranceOf(target);
  QVector<QgsGeometry> rectangles;
  for (const Box& box : boxes) {
    rectangles.append(geometryOf(polygonOf(grown(box, tolerance), angle)));
  }
  return gapsOf(target, boxes.empty() ? QgsGeometry() : unionOf(rectangles), margin);
}

std::vector<Polygon> gapsOf(const Problem& problem, const Result& result) {
  std::vector<Box> boxes;
  for (const Placement& placement : result.partial) {
    const Box inner = grown(placement.box, -problem.overlap / 2);
    if (!isEmpty(inner)) boxes.push_back(inner);
  }
  return gapsOf(problem.target, boxes, result.angle, problem.margin);
}

std::vector<Polygon> gapsOf(const Target& target, const QgsGeometry& cover, double margin) {
  const auto bareOf = [&](const QgsGeometry& shape) {
    return cover.isEmpty() ? shape : checked(shape.difference(cover));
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
  const double radius =
      std::max({bounds.width(), bounds.height(), 1e6 * toleranceOf(target)}) / 2000;
  for (const QgsGeometry& shape : thin) {
    const QgsGeometry rest = bareOf(shape);
    if (!rest.isEmpty()) bare.append(checked(rest.buffer(radius, 4)));
  }
  Target gaps;
  if (!bare.isEmpty()) appendParts(unionOf(bare), gaps);
  return std::move(gaps.polygons);
}

}  // namespace rectcover::host
