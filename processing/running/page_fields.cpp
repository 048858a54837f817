#include "processing/running/page_fields.h"

#include <qgsgeometry.h>
#include <qgslinestring.h>
#include <qgsmultilinestring.h>

#include <algorithm>
#include <cmath>

#include "processing/base/compat.h"

namespace rectcover::host {
namespace {

/// A match line holds the other page's number as its M value.
QgsLineString* newMatchLine(Point from, Point to, qlonglong page) {
  const auto measure = static_cast<double>(page);
  return new QgsLineString(QVector{from.x, to.x}, QVector{from.y, to.y}, {},
                           QVector{measure, measure});
}

QVariant matchText(const QgsMultiLineString& lines) {
  if (lines.isEmpty()) return {};
  // A ten-thousandth of a line is finer than print, and keeps the text short enough for a
  // shapefile.
  const double length = lines.geometryN(0)->length();
  return lines.asWkt(std::max(0, static_cast<int>(std::ceil(4 - std::log10(length)))));
}

}  // namespace

PageNumbering pageNumberingOf(const Run& run) {
  const int firstPage = run.whole("FIRST_PAGE");
  if (run.isSet("FIRST_PAGE") && firstPage < 1) {
    throw QgsProcessingException(run.label("FIRST_PAGE") + " must be 1 or more.");
  }
  return {static_cast<PageOrder>(run.choice("ORDER")), std::max(1, firstPage)};
}

QString orientationOf(const Box& box) {
  if (std::abs(box.width() - box.height()) <= 1e-6 * box.width()) return "square";
  return box.width() > box.height() ? "landscape" : "portrait";
}

QString pageListText(const std::vector<std::size_t>& pages, const PageNumbering& numbering) {
  QStringList numbers;
  for (const std::size_t page : pages) numbers << QString::number(numbering.numberOf(page));
  return numbers.join(", ");
}

QgsFields pageFields() {
  QgsFields fields;
  fields.append(compat::integerField("page"));
  fields.append(compat::textField("label"));
  // In the order of Side.
  const QStringList sides{"up", "right", "down", "left"};
  for (const QString& side : sides) fields.append(compat::integerField("page_" + side));
  fields.append(compat::textField("orient"));
  for (const char* name : {"angle", "scale", "fill"}) fields.append(compat::realField(name));
  for (const QString& side : sides) fields.append(compat::textField("all_" + side));
  for (const char* name : {"page_prev", "page_next"}) fields.append(compat::integerField(name));
  return fields;
}

QgsAttributes pageAttributes(const std::vector<Page>& pages, std::size_t index,
                             const Rectangle& sheet, std::optional<double> scale,
                             const PageNumbering& numbering) {
  const auto numberOrNull = [&](std::size_t page) {
    return page >= 1 && page <= pages.size() ? QVariant(numbering.numberOf(page)) : QVariant();
  };
  const Page& page = pages[index];
  QgsAttributes attributes;
  attributes << numberOrNull(index + 1) << QString::fromStdString(page.label);
  for (const std::size_t neighbour : page.neighbours) attributes << numberOrNull(neighbour);
  attributes << orientationOf(sheet.box) << sheet.angle << (scale ? QVariant(*scale) : QVariant())
             << std::round(page.fill * 1e6) / 1e6;
  for (const std::vector<std::size_t>& side : page.allNeighbours) {
    attributes << (side.empty() ? QVariant() : QVariant(pageListText(side, numbering)));
  }
  attributes << numberOrNull(index) << numberOrNull(index + 2);
  return attributes;
}

QgsFields stripFields() {
  QgsFields fields;
  for (const char* name : {"from_dist", "to_dist"}) fields.append(compat::realField(name));
  fields.append(compat::textField("match"));
  return fields;
}

QgsAttributes stripAttributes(const StripPage& page, const PageNumbering& numbering) {
  const double half = std::min(page.sheet.box.width(), page.sheet.box.height()) / 2;
  QgsMultiLineString lines;
  // Seen from the line's first point, the other page's part of the route lies to the left.
  const auto add = [&](const StretchEnd& end, double sense) {
    if (end.page == 0 || end.direction == Point()) return;
    const Point right{sense * half * end.direction.y, -sense * half * end.direction.x};
    lines.addGeometry(newMatchLine({end.point.x - right.x, end.point.y - right.y},
                                   {end.point.x + right.x, end.point.y + right.y},
                                   numbering.numberOf(end.page)));
  };
  for (const Stretch& stretch : page.stretches) {
    add(stretch.from, -1);
    add(stretch.to, 1);
  }
  QgsAttributes attributes;
  attributes << page.from << page.to << matchText(lines);
  return attributes;
}

QVariant renumberedMatchLines(const QVariant& match,
                              const QHash<qlonglong, qlonglong>& newNumbers) {
  QgsMultiLineString lines;
  for (const QgsGeometry& line : QgsGeometry::fromWkt(match.toString()).asGeometryCollection()) {
    const QgsPoint from = line.vertexAt(0);
    const QgsPoint to = line.vertexAt(1);
    const auto number = newNumbers.find(std::isfinite(from.m()) ? std::llround(from.m()) : 0);
    if (number == newNumbers.end() || !(line.length() > 0)) continue;
    lines.addGeometry(newMatchLine({from.x(), from.y()}, {to.x(), to.y()}, *number));
  }
  return matchText(lines);
}

}  // namespace rectcover::host
