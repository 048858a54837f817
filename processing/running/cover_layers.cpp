#include "processing/running/cover_layers.h"

#include <qgsprocessingcontext.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "processing/base/geometry.h"
#include "processing/crs/working_crs.h"
#include "processing/running/page_fields.h"
#include "processing/running/whole_features.h"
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

CoverLayers::CoverLayers(const Run& run, const Outputs& outputs, const Request& request,
                         std::optional<QgsField> keyField, bool inDegrees)
    : request_(request),
      keyField_(std::move(keyField)),
      transformContext_(run.context().transformContext()),
      inDegrees_(inDegrees),
      wantsPartial_(outputs.wanted("PARTIAL")),
      wantsGaps_(outputs.wanted("GAPS")),
      wantsAssigned_(outputs.wanted("ASSIGNED")) {}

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
  if (request_.isStrip) fields.extend(stripFields());
  fields.append(compat::integerField("size"));
  fields.append(compat::textField("name"));
  for (const char* name : {"width", "height", "cost"}) fields.append(compat::realField(name));
  for (const char* name : {"turned", "locked"}) fields.append(compat::integerField(name));
  if (request_.problem.snap) {
    for (const char* name : {"col_off", "row_off"}) fields.append(compat::integerField(name));
  }
  if (inDegrees_) {
    fields.append(compat::textField("crs"));
    for (const char* name : {"center_x", "center_y"}) fields.append(compat::realField(name));
  }

  // File formats claim these names, so a carried column must not have one of them.
  const int ownCount = fields.count();
  const QStringList reserved{"fid", "geom", "WKT"};
  for (const QString& name : reserved) fields.append(compat::textField(name));
  tables::appendCarriedFields(request_.stock, fields);
  for (int left = static_cast<int>(reserved.size()); left > 0; --left) fields.remove(ownCount);
  return fields;
}

std::vector<Row> CoverLayers::rectangleRows(const Outcome& outcome,
                                            const QgsCoordinateTransform& toDegrees) const {
  const Solution& solution = outcome.solution;
  const tables::SizeTable& stock = request_.stock;
  const double factor = solution.result.factor;
  const QString crs = inDegrees_ ? identifierOf(outcome.crs) : QString();
  std::vector<Row> rows;
  rows.reserve(outcome.pages.size());
  for (const Page& page : outcome.pages) {
    const auto& [row, box, turned, locked] = solution.placements()[page.sheet];
    const Rectangle sheet = solution.sheet(page.sheet);
    const Size& size = outcome.problem.sizes.at(row);
    QgsAttributes attributes = keyAttributes(outcome);
    attributes << pageAttributes(outcome.pages, rows.size(), sheet, solution.scale,
                                 request_.numbering);
    if (request_.isStrip) {
      attributes << stripAttributes(solution.strip[page.sheet], request_.numbering);
    }
    attributes << static_cast<qlonglong>(row + 1)
               << (row < stock.names.size() ? QString::fromStdString(stock.names[row]) : "")
               << tidied(box.width(), factor * (turned ? size.height : size.width))
               << tidied(box.height(), factor * (turned ? size.width : size.height))
               << size.cost.value_or(size.width * size.height * factor * factor) << (turned ? 1 : 0)
               << (locked ? 1 : 0);
    if (const auto& pixels = request_.problem.snap) {
      attributes << std::llround((box.x0 - pixels->origin.x) / pixels->stepX)
                 << std::llround((pixels->origin.y - box.y1) / pixels->stepY);
    }
    if (inDegrees_) {
      const Point centre = rotated(centreOf(box), sheet.angle);
      attributes << crs << centre.x << centre.y;
    }
    attributes << tables::carriedAttributes(stock, row);
    rows.push_back({inDegrees_ ? inDegrees(box, sheet.angle, toDegrees)
                               : geometryOf(polygonOf(box, sheet.angle)),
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
    rows.rectangles = rectangleRows(outcome, toDegrees);
    return rows;
  }
  if (wantsPartial_) rows.partial = rectangleRows(outcome, toDegrees);
  if (wantsGaps_) rows.gaps = gapRows(outcome, toDegrees);
  for (const Point& point :
       inDegrees_ ? transformed(result.witnesses, toDegrees) : result.witnesses) {
    QgsAttributes attributes = keyAttributes(outcome);
    attributes << static_cast<qlonglong>(rows.witnesses.size() + 1);
    rows.witnesses.push_back({geometryOf(point), attributes});
  }
  return rows;
}

std::vector<Row> CoverLayers::assign(std::span<const QgsFeature> features,
                                     std::span<const Target> shapes, const Outcome& outcome,
                                     Reporter& reporter) const {
  if (!wantsAssigned_) return {};
  std::vector<Rectangle> sheets;
  std::vector<QVariant> numbers;
  for (std::size_t index = 0; outcome.covered() && index < outcome.pages.size(); ++index) {
    sheets.push_back(outcome.solution.sheet(outcome.pages[index].sheet));
    numbers.emplace_back(request_.numbering.numberOf(index + 1));
  }
  const std::vector<Assignment> assignments = reporter.unlessCancelled(
      assignFeatures(shapes, sheets, toleranceOf(outcome.problem.target), reporter));
  return assignedRows(features, assignments, numbers, keyAttributes(outcome));
}

std::map<QString, Table> CoverLayers::tablesOf(std::vector<Outcome>& outcomes,
                                               const QgsCoordinateReferenceSystem& crs,
                                               const LayerSource& target) const {
  const auto collect = [&](compat::WkbType type, const QgsFields& fields,
                           std::vector<Row> OutputRows::*rows) {
    Table table{type, inDegrees_ ? wgs84() : crs, fields};
    for (Outcome& outcome : outcomes) {
      std::ranges::move(outcome.rows.*rows, std::back_inserter(table.rows));
    }
    return table;
  };
  const auto keyAnd = [&](const QgsField& field) {
    QgsFields fields = keyFields();
    fields.append(field);
    return fields;
  };
  const auto area = inDegrees_ ? compat::WkbType::MultiPolygon : compat::WkbType::Polygon;
  std::map<QString, Table> tables;
  tables["OUTPUT"] = collect(area, rectangleFields(), &OutputRows::rectangles);
  tables["PARTIAL"] = collect(area, rectangleFields(), &OutputRows::partial);
  tables["GAPS"] = collect(area, keyAnd(compat::realField("area")), &OutputRows::gaps);
  tables["WITNESSES"] = collect(compat::WkbType::Point, keyAnd(compat::integerField("point")),
                                &OutputRows::witnesses);
  const QgsFields fields = assignedFields(keyFields(), target.fields());
  tables["ASSIGNED"] =
      tableOfFeatures(collect(area, fields, &OutputRows::assigned).rows, target.crs(), fields);
  return tables;
}

}  // namespace rectcover::host
