#include "processing/reading/strip_route.h"

#include <qgsgeometry.h>
#include <qgslinestring.h>
#include <qgsmultilinestring.h>

#include <QCollator>

#include <algorithm>
#include <cmath>

#include "processing/base/wording.h"
#include "processing/reading/layer_source.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// The first value that a sheet has. One that was drawn by hand has none.
QString rememberedBy(std::span<const QgsFeature> sheets, const char* field) {
  for (const QgsFeature& sheet : sheets) {
    if (QString text = textIn(sheet, field); !text.isEmpty()) return text;
  }
  return {};
}

double rememberedLength(std::span<const QgsFeature> sheets, const char* field) {
  const double length = rememberedBy(sheets, field).toDouble();
  return std::isfinite(length) ? std::max(0.0, length) : 0;
}

/// How far the distances are from those in the sheets' fields.
double departureOf(const FollowedStrip& strip, std::span<const QgsFeature> sheets) {
  double sum = 0;
  for (std::size_t index = 0; index < strip.pages.size(); ++index) {
    const QString stored = textIn(sheets[strip.sheets[index]], "from_dist");
    if (!stored.isEmpty()) sum += std::abs(stored.toDouble() - strip.pages[index].from);
  }
  return sum;
}

}  // namespace

bool isStrip(const QgsFields& fields) { return fields.lookupField("from_dist") >= 0; }

void sortStages(std::vector<QgsFeature>& features, int field, const QString& layerName) {
  if (field < 0) return;
  for (const QgsFeature& feature : features) {
    if (!feature.attribute(field).isNull()) continue;
    throw QgsProcessingException(
        QString("Feature %1 of '%2' has no value in '%3', which orders the stages. Give it one.")
            .arg(QString::number(feature.id()), layerName, feature.fields().at(field).name()));
  }
  // "Day 2" comes before "Day 10".
  QCollator collator{QLocale(QLocale::English)};
  collator.setNumericMode(true);
  std::stable_sort(features.begin(), features.end(), [&](const auto& one, const auto& other) {
    const QVariant first = one.attribute(field);
    const QVariant second = other.attribute(field);
    return holds<QString>(first) ? collator.compare(first.toString(), second.toString()) < 0
                                 : qgsVariantLessThan(first, second);
  });
}

void sortStagesFor(std::span<const QgsFeature> sheets, std::vector<QgsFeature>& features,
                   const QString& layerName) {
  const QString name = rememberedBy(sheets, "route_by");
  if (name.isEmpty() || features.size() < 2) return;
  const int field = features.front().fields().lookupField(name);
  if (field < 0) {
    throw QgsProcessingException(
        wording::tr("The strip's stages were ordered by the field '%1', which '%2' lacks. Give the "
                    "route that has it, or change the sheets' field 'route_by'.")
            .arg(name, layerName));
  }
  sortStages(features, field, layerName);
}

std::optional<FollowedStrip> routeOnSheets(std::span<const QgsFeature> sheets,
                                           std::vector<Rectangle> rectangles,
                                           std::vector<Line> lines, Reporter& reporter) {
  const QString backwards = rememberedBy(sheets, "route_back");
  GivenStrip given{.stages = std::move(lines),
                   .sheets = std::move(rectangles),
                   .margin = rememberedLength(sheets, "min_margin"),
                   .overlap = rememberedLength(sheets, "route_lap"),
                   .keepOrder = !rememberedBy(sheets, "route_by").isEmpty(),
                   .reverse = backwards.toDouble() != 0};
  for (const QgsFeature& sheet : sheets) {
    for (const MatchLine& line : matchLinesIn(textIn(sheet, "match")))
      given.turns.push_back(line.crossing());
  }
  std::optional<FollowedStrip> strip = followStrip(given, reporter);
  // Earlier releases did not store the direction.
  if (strip && backwards.isEmpty()) {
    given.reverse = true;
    auto other = followStrip(given, reporter);
    if (other && departureOf(*other, sheets) < departureOf(*strip, sheets))
      strip = std::move(other);
  }
  reporter.throwIfCancelled();
  if (!strip) return {};
  const auto idle = std::ranges::count_if(
      strip->pages, [](const StripPage& page) { return page.stretches.empty(); });
  return 2 * idle > std::ssize(sheets) ? std::nullopt : std::move(strip);
}

std::vector<MatchLine> matchLinesIn(const QVariant& match) {
  std::vector<MatchLine> lines;
  for (const QgsGeometry& line : QgsGeometry::fromWkt(match.toString()).asGeometryCollection()) {
    const QgsPoint from = line.vertexAt(0);
    const QgsPoint to = line.vertexAt(1);
    if (!std::isfinite(from.m()) || !(from.distance(to) > 0)) continue;
    lines.push_back({{from.x(), from.y()}, {to.x(), to.y()}, std::llround(from.m())});
  }
  return lines;
}

QVariant matchTextOf(std::span<const MatchLine> lines) {
  if (lines.empty()) return {};
  QgsMultiLineString shape;
  for (const auto& [from, to, page] : lines) {
    const auto measure = static_cast<double>(page);
    shape.addGeometry(new QgsLineString(QVector{from.x, to.x}, QVector{from.y, to.y}, {},
                                        QVector{measure, measure}));
  }
  // A ten-thousandth of a line is finer than print, and keeps the text short enough for a
  // shapefile.
  const double length = shape.geometryN(0)->length();
  return shape.asWkt(std::max(0, static_cast<int>(std::ceil(4 - std::log10(length)))));
}

std::vector<MatchLine> matchLinesOf(const StripPage& page,
                                    const std::function<qlonglong(std::size_t)>& numberOf) {
  const double half = std::min(page.sheet.box.width(), page.sheet.box.height()) / 2;
  std::vector<MatchLine> lines;
  const auto add = [&](const StretchEnd& end, double sense) {
    if (!hasMatchLine(end)) return;
    const Point right{sense * half * end.direction.y, -sense * half * end.direction.x};
    lines.push_back({{end.point.x - right.x, end.point.y - right.y},
                     {end.point.x + right.x, end.point.y + right.y},
                     numberOf(end.page)});
  };
  for (const Stretch& stretch : page.stretches) {
    add(stretch.from, -1);
    add(stretch.to, 1);
  }
  return lines;
}

bool crossesOn(const MatchLine& line, const Rectangle& sheet) {
  return contains(grown(sheet.box, 1e-3 * sheet.box.width()),
                  rotated(line.crossing(), -sheet.angle));
}

}  // namespace rectcover::host
