#include "processing/book/match_lines.h"

#include <qgscoordinatetransform.h>

#include <algorithm>
#include <cmath>

#include "processing/base/geometry.h"
#include "rectcover/target.h"

namespace rectcover::host::book {
namespace {

/// Below 0 outside the sheet.
double depthIn(const Rectangle& sheet, Point point) {
  const auto [x, y] = rotated(point, -sheet.angle);
  return std::min({x - sheet.box.x0, sheet.box.x1 - x, y - sheet.box.y0, sheet.box.y1 - y});
}

}  // namespace

Table matchLinesOf(const BookPlan& plan, const QgsCoordinateTransformContext& context) {
  // A longer line would often cut the route again, where it means nothing.
  constexpr double kMillimetres = 70;
  Table table{compat::WkbType::LineString, plan.sheets->crs};
  for (const char* name : {"book_order", "other_page"})
    table.fields.append(compat::integerField(name));
  if (!plan.isStrip()) return table;

  qlonglong order = 0;
  for (const BookPart& part : plan.parts) {
    const QgsCoordinateTransform transform(part.crs, table.crs, context);
    for (const auto& [number, page] : part.pages) {
      ++order;
      const double longest = kMillimetres * page.groundLength();
      const QgsGeometry lines = QgsGeometry::fromWkt(plan.valueOf(page, "match").toString());
      for (const QgsGeometry& line : lines.asGeometryCollection()) {
        const QgsPoint from = line.vertexAt(0);
        const QgsPoint to = line.vertexAt(1);
        const qlonglong other = std::isfinite(from.m()) ? std::llround(from.m()) : number;
        if (other == number || !part.pages.contains(other) || !(line.length() > 0)) continue;
        const QgsVector cut = (to - from) * std::max(0.0, 1 - longest / line.length()) / 2;
        Line shown{{from.x() + cut.x(), from.y() + cut.y()}, {to.x() - cut.x(), to.y() - cut.y()}};
        // Its label stands at its start, clear of the route, so that end must be on the page.
        std::ranges::sort(shown, std::greater(),
                          [&sheet = page.sheet](Point end) { return depthIn(sheet, end); });
        table.rows.push_back(
            {moved(lineGeometryOf(shown), transform), QVector<QVariant>{order, other}});
      }
    }
  }
  return table;
}

}  // namespace rectcover::host::book
