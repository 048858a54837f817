#include "processing/book/match_lines.h"

#include <qgscoordinatetransform.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "processing/base/geometry.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host::book {
namespace {

// Millimetres. A longer line would often cut the route again, where it means nothing.
constexpr double kHalfMatchLine = 35;
constexpr double kHalfLabelWidth = 16;
constexpr double kHalfLabelHeight = 2;

Point movedBy(Point point, const QgsVector& step) {
  return {point.x + step.x(), point.y + step.y()};
}

/// Beside the half of the line that leads into the page, and wholly on the page, where QGIS's own
/// placement fails for a line that only cuts a corner.
Point labelPlaceOf(const BookPage& page, Point crossing, QgsVector along) {
  const auto& [box, angle] = page.sheet;
  const Point start = rotated(crossing, -angle);
  const Point turned = rotated(Point{along.x(), along.y()}, -angle);
  const QgsVector inwards(centreOf(box).x - start.x, centreOf(box).y - start.y);
  const auto towardsMiddle = [&](QgsVector step) { return step * inwards < 0 ? -step : step; };
  along = towardsMiddle(QgsVector(turned.x, turned.y) * page.groundLength());
  const QgsVector across = towardsMiddle(along.perpVector());
  const Point place =
      movedBy(start, along * (kHalfMatchLine - kHalfLabelWidth) + across * kHalfLabelHeight);
  const Box room =
      grown(box, -std::abs(along.x()) * kHalfLabelWidth - std::abs(across.x()) * kHalfLabelHeight,
            -std::abs(along.y()) * kHalfLabelWidth - std::abs(across.y()) * kHalfLabelHeight);
  if (isEmpty(room)) return crossing;
  return rotated(
      Point{std::clamp(place.x, room.x0, room.x1), std::clamp(place.y, room.y0, room.y1)}, angle);
}

}  // namespace

std::vector<OwnTable> matchTablesOf(const BookPlan& plan,
                                    const QgsCoordinateTransformContext& context) {
  if (!plan.isStrip()) return {};
  QgsFields fields;
  for (const char* name : {"book_order", "other_page"}) fields.append(compat::integerField(name));
  fields.append(compat::realField("rotation"));
  Table lines{compat::WkbType::LineString, plan.sheets->crs, fields};
  Table labels{compat::WkbType::Point, plan.sheets->crs, fields};

  qlonglong order = 0;
  for (const BookPart& part : plan.parts) {
    const QgsCoordinateTransform transform(part.crs, lines.crs, context);
    for (const auto& [number, page] : part.pages) {
      ++order;
      const QgsGeometry given = QgsGeometry::fromWkt(plan.valueOf(page, "match").toString());
      for (const QgsGeometry& line : given.asGeometryCollection()) {
        const QgsPoint from = line.vertexAt(0);
        const QgsVector span = line.vertexAt(1) - from;
        const qlonglong other = std::isfinite(from.m()) ? std::llround(from.m()) : number;
        if (other == number || !part.pages.contains(other) || !(span.length() > 0)) continue;
        const Point crossing = movedBy({from.x(), from.y()}, span / 2);
        const QgsVector along = span.normalized();
        const QgsVector reach = along * (kHalfMatchLine * page.groundLength());
        const QVector<QVariant> values{order, other, -along.angle() * 180 / std::numbers::pi};
        const Line shown{movedBy(crossing, -reach), movedBy(crossing, reach)};
        lines.rows.push_back({moved(lineGeometryOf(shown), transform), values});
        labels.rows.push_back(
            {moved(geometryOf(labelPlaceOf(page, crossing, along)), transform), values});
      }
    }
  }
  if (lines.rows.empty()) return {};
  return {{LayerRole::MatchLines, std::move(lines)}, {LayerRole::MatchLabels, std::move(labels)}};
}

}  // namespace rectcover::host::book
