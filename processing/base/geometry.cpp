#include "processing/base/geometry.h"

#include <qgsexception.h>
#include <qgsgeometrycollection.h>
#include <qgsgeos.h>
#include <qgslinestring.h>
#include <qgspolygon.h>

#include <algorithm>
#include <iterator>
#include <memory>

#include "processing/base/wording.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

Line pointsOf(const QgsAbstractGeometry* curve) {
  Line points;
  const auto* line = qgsgeometry_cast<const QgsLineString*>(curve);
  if (line == nullptr) return points;
  points.reserve(static_cast<std::size_t>(line->numPoints()));
  for (int index = 0; index < line->numPoints(); ++index) {
    const Point point{line->xData()[index], line->yData()[index]};
    if (points.empty() || point != points.back()) points.push_back(point);
  }
  return points;
}

Ring ringAlong(const QgsAbstractGeometry* curve) {
  Ring ring = pointsOf(curve);
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  return ring;
}

void appendLine(Line line, Target& target) {
  if (line.size() == 1) target.points.push_back(line.front());
  if (line.size() > 1) target.lines.push_back(std::move(line));
}

void appendPart(const QgsAbstractGeometry* part, Target& target) {
  if (part == nullptr || part->isEmpty()) return;
  if (const auto* parts = qgsgeometry_cast<const QgsGeometryCollection*>(part)) {
    for (int index = 0; index < parts->numGeometries(); ++index) {
      appendPart(parts->geometryN(index), target);
    }
  } else if (const auto* surface = qgsgeometry_cast<const QgsCurvePolygon*>(part)) {
    Polygon polygon{ringAlong(surface->exteriorRing())};
    for (int index = 0; index < surface->numInteriorRings(); ++index) {
      Ring hole = ringAlong(surface->interiorRing(index));
      if (hole.size() > 2) polygon.holes.push_back(std::move(hole));
    }
    if (polygon.shell.size() > 2) {
      target.polygons.push_back(std::move(polygon));
    } else {
      appendLine(std::move(polygon.shell), target);
    }
  } else if (const auto* point = qgsgeometry_cast<const QgsPoint*>(part)) {
    target.points.push_back({point->x(), point->y()});
  } else if (qgsgeometry_cast<const QgsLineString*>(part) != nullptr) {
    appendLine(pointsOf(part), target);
  } else {
    throw QgsProcessingException(QString("A %1 cannot be covered. Convert the layer to polygons.")
                                     .arg(part->geometryType()));
  }
}

std::unique_ptr<QgsLineString> lineStringOf(const Line& points) {
  QVector<double> xs;
  QVector<double> ys;
  for (const Point& point : points) {
    xs.append(point.x);
    ys.append(point.y);
  }
  return std::make_unique<QgsLineString>(xs, ys);
}

QgsLineString* newRing(const Ring& ring) {
  std::unique_ptr<QgsLineString> line = lineStringOf(ring);
  line->close();
  return line.release();
}

}  // namespace

void appendParts(const QgsGeometry& geometry, Target& target) {
  appendPart(geometry.constGet(), target);
}

void appendParts(Target parts, Target& target) {
  std::ranges::move(parts.polygons, std::back_inserter(target.polygons));
  std::ranges::move(parts.lines, std::back_inserter(target.lines));
  std::ranges::move(parts.points, std::back_inserter(target.points));
}

QgsGeometry geometryOf(Point point) { return QgsGeometry::fromPointXY({point.x, point.y}); }

QgsGeometry lineGeometryOf(const Line& line) { return QgsGeometry(lineStringOf(line)); }

QgsGeometry geometryOf(const Polygon& polygon) {
  auto surface = std::make_unique<QgsPolygon>();
  surface->setExteriorRing(newRing(polygon.shell));
  for (const Ring& hole : polygon.holes) surface->addInteriorRing(newRing(hole));
  return QgsGeometry(std::move(surface));
}

Polygon polygonOf(const Box& box, double angle) {
  const std::array<Point, 4> points = corners(box, angle);
  return {Ring(points.begin(), points.end())};
}

compat::WkbType commonTypeOf(const std::set<compat::WkbType>& types) {
  if (types.size() == 1) return *types.begin();
  std::set<compat::WkbType> multiTypes;
  for (const compat::WkbType type : types) multiTypes.insert(QgsWkbTypes::multiType(type));
  return multiTypes.size() == 1 ? *multiTypes.begin() : compat::WkbType::Unknown;
}

std::vector<Point> sampleOf(const Target& target, std::size_t wanted) {
  const Box bounds = boundsOf(target);
  const std::size_t stride = vertexCount(target) / wanted + 1;
  std::vector<Point> sample(4);
  std::size_t index = 0;
  forEachVertex(target, [&](Point point) {
    if (index++ % stride == 0) sample.push_back(point);
    if (point.x == bounds.x0) sample[0] = point;
    if (point.x == bounds.x1) sample[1] = point;
    if (point.y == bounds.y0) sample[2] = point;
    if (point.y == bounds.y1) sample[3] = point;
  });
  return sample;
}

QString invalidity(const QgsGeometry& geometry) {
  QString cause;
  QgsGeometry place;
  if (QgsGeos(geometry.constGet()).isValid(&cause, false, &place)) return {};
  if (cause.isEmpty()) cause = "a ring has too few points";
  if (place.isEmpty()) return cause.toLower();
  const QgsPoint point = place.vertexAt(0);
  return cause.toLower() + " at " + wording::place({point.x(), point.y()});
}

Target repaired(Target target) {
  Target result{{}, std::move(target.lines), std::move(target.points)};
  for (Polygon& polygon : target.polygons) {
    const QgsGeometry geometry = geometryOf(polygon);
    if (invalidity(geometry).isEmpty()) {
      result.polygons.push_back(std::move(polygon));
      continue;
    }
    const QgsGeometry valid = geometry.makeValid();
    Target parts;
    appendParts(valid, parts);
    const auto isInvalid = [](const Polygon& part) {
      return !invalidity(geometryOf(part)).isEmpty();
    };
    if (valid.isEmpty() || std::ranges::any_of(parts.polygons, isInvalid)) {
      throw QgsProcessingException(QString("A polygon is beyond repair (%1). Redraw or remove it.")
                                       .arg(invalidity(geometry)));
    }
    appendParts(std::move(parts), result);
  }
  return result;
}

}  // namespace rectcover::host
