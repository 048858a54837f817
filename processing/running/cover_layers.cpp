#include "processing/running/cover_layers.h"

#include <qgsprocessingcontext.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "processing/base/geometry.h"
#include "processing/crs/working_crs.h"
#include "processing/running/page_fields.h"
#include "processing/tables/size_source.h"
#include "rectcover/box.h"
#include "rectcover/target.h"

namespace rectcover::host {
namespace {

/// A difference of coordinates is a few digits off the size that it was made from.
double tidied(double measured, double nominal) {
  return std::abs(measured - nominal) <= 1e-6 * nominal ? nominal : measured;
}

}  // namespace

CoverLayers::CoverLayers(const Run& run, const Outputs& outputs, const tables::SizeTable& stock,
                         std::optional<QgsField> keyField, bool inDegrees)
    : stock_(stock),
      keyField_(std::move(keyField)),
      transformContext_(run.context().transformContext()),
      inDegrees_(inDegrees),
      wantsPartial_(outputs.wanted("PARTIAL")),
      wantsGaps_(outputs.wanted("GAPS")) {}

QgsFields CoverLayers::keyFields() const {
  QgsFields fields;
  if (keyField_) fields.append(*keyField_);
  return fields;
}

QgsAttributes CoverLayers::keyAttributes(const Outcome& outcome) const {
  QgsAttributes attributes;
  if (keyField_) attributes.append(outcome.key);
  return attributes;
}

QgsFields CoverLayers::rectangleFields() const {
  QgsFields fields = keyFields();
  fields.extend(pageFields());
  fields.append(compat::integerField("size"));
  fields.append(compat::textField("name"));
  for (const char* name : {"width", "height", "cost"}) fields.append(compat::realField(name));
  for (const char* name : {"turned", "locked"}) fields.append(compat::integerField(name));
  if (inDegrees_) {
    fields.append(compat::textField("crs"));
    for (const char* name : {"center_x", "center_y"}) fields.append(compat::realField(name));
  }

  // File formats claim these names, so a carried column must not have one of them.
  const int ownCount = fields.count();
  const QStringList reserved{"fid", "geom", "WKT"};
  for (const QString& name : reserved) fields.append(compat::textField(name));
  tables::appendCarriedFields(stock_, fields);
  for (int left = static_cast<int>(reserved.size()); left > 0; --left) fields.remove(ownCount);
  return fields;
}

std::vector<Row> CoverLayers::rectangleRows(const Outcome& outcome,
                                            const std::vector<Placement>& placements,
                                            const QgsCoordinateTransform& toDegrees) const {
  if (placements.empty()) return {};
  const Result& result = outcome.solution.result;
  const QString crs = inDegrees_ ? identifierOf(outcome.crs) : QString();
  std::vector<Row> rows;
  for (const Page& page : pagesOf(outcome.problem.target, sheetsOf(placements, result.angle))) {
    const auto& [row, box, turned, locked] = placements[page.sheet];
    const Size& size = outcome.problem.sizes.at(row);
    QgsAttributes attributes = keyAttributes(outcome);
    attributes << pageAttributes(rows.size() + 1, page, {box, result.angle}, outcome.solution.scale)
               << static_cast<qlonglong>(row + 1)
               << (row < stock_.names.size() ? QString::fromStdString(stock_.names[row]) : "")
               << tidied(box.width(), result.factor * (turned ? size.height : size.width))
               << tidied(box.height(), result.factor * (turned ? size.width : size.height))
               << size.cost.value_or(size.width * size.height) << (turned ? 1 : 0)
               << (locked ? 1 : 0);
    if (inDegrees_) {
      const Point centre = rotated(centreOf(box), result.angle);
      attributes << crs << centre.x << centre.y;
    }
    attributes << tables::carriedAttributes(stock_, row);
    rows.push_back({inDegrees_ ? inDegrees(box, result.angle, toDegrees)
                               : geometryOf(polygonOf(box, result.angle)),
                    attributes});
  }
  return rows;
}

std::vector<Row> CoverLayers::gapRows(const Outcome& outcome,
                                      const QgsCoordinateTransform& toDegrees) const {
  std::vector<Row> rows;
  for (const Polygon& gap : outcome.gaps) {
    const QgsGeometry geometry = geometryOf(gap);
    QgsAttributes attributes = keyAttributes(outcome);
    attributes << geometry.area();
    rows.push_back({inDegrees_ ? inDegrees(gap, toDegrees) : geometry, attributes});
  }
  return rows;
}

OutputRows CoverLayers::draw(const Outcome& outcome) const {
  const Result& result = outcome.solution.result;
  const QgsCoordinateTransform toDegrees =
      inDegrees_ ? QgsCoordinateTransform(outcome.crs, wgs84(), transformContext_)
                 : QgsCoordinateTransform();
  OutputRows rows;
  if (outcome.covered()) {
    rows.rectangles = rectangleRows(outcome, result.rectangles, toDegrees);
    return rows;
  }
  if (wantsPartial_) rows.partial = rectangleRows(outcome, result.partial, toDegrees);
  if (wantsGaps_) rows.gaps = gapRows(outcome, toDegrees);
  for (const Point& point :
       inDegrees_ ? transformed(result.witnesses, toDegrees) : result.witnesses) {
    QgsAttributes attributes = keyAttributes(outcome);
    attributes << static_cast<qlonglong>(rows.witnesses.size() + 1);
    rows.witnesses.push_back({geometryOf(point), attributes});
  }
  return rows;
}

void CoverLayers::deliver(std::vector<Outcome>& outcomes, const QgsCoordinateReferenceSystem& crs,
                          Outputs& outputs) const {
  const auto collect = [&](const char* parameter, compat::WkbType type, const QgsFields& fields,
                           std::vector<Row> OutputRows::*rows) {
    Table table{type, inDegrees_ ? wgs84() : crs, fields};
    for (Outcome& outcome : outcomes) {
      std::ranges::move(outcome.rows.*rows, std::back_inserter(table.rows));
    }
    outputs.setLayer(parameter, std::move(table));
  };
  const auto keyAnd = [&](const QgsField& field) {
    QgsFields fields = keyFields();
    fields.append(field);
    return fields;
  };
  const auto area = inDegrees_ ? compat::WkbType::MultiPolygon : compat::WkbType::Polygon;
  const QgsFields fields = rectangleFields();
  collect("OUTPUT", area, fields, &OutputRows::rectangles);
  collect("PARTIAL", area, fields, &OutputRows::partial);
  collect("GAPS", area, keyAnd(compat::realField("area")), &OutputRows::gaps);
  collect("WITNESSES", compat::WkbType::Point, keyAnd(compat::integerField("point")),
          &OutputRows::witnesses);
}

}  // namespace rectcover::host
