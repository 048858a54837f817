#include "processing/running/cover_layers.h"

#include <qgsprocessingcontext.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "processing/base/geometry.h"
#include "processing/reading/remembered_demands.h"
#include "processing/running/bill.h"
#include "processing/running/choice.h"
#include "processing/running/page_fields.h"
#include "processing/running/summary.h"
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

/// File formats claim these names, so a user's column must not have one of them.
QgsFields reservedFields() {
  QgsFields fields;
  for (const char* name : {"fid", "geom", "WKT"}) fields.append(compat::textField(name));
  return fields;
}

}  // namespace

CoverLayers::CoverLayers(Run& run, const Outputs& outputs, const Request& request,
                         std::optional<QgsField> keyField,
                         const QgsCoordinateReferenceSystem& degreesCrs, const CopiedFields& copied)
    : request_(request),
      keyField_(std::move(keyField)),
      transformContext_(run.context().transformContext()),
      degreesCrs_(degreesCrs),
      inDegrees_(degreesCrs.isValid()),
      wantsPartial_(outputs.wanted("PARTIAL")),
      wantsGaps_(outputs.wanted("GAPS")),
      wantsAssigned_(outputs.wanted("ASSIGNED")) {
  QgsFields taken = reservedFields();
  if (request.candidates != nullptr) {
    chosenFields_ = chosenFields(*request.candidates, keyFields(), run);
    taken.extend(chosenFields_);
  } else {
    for (const QgsFields& fields : {rectangleFields(), keyedBillFields()}) taken.extend(fields);
  }
  taken.extend(summaryOf({}, {}).fields);
  copiedFields_ = copied.beside(taken, run);
}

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
  if (request_.pixels) {
    for (const char* name : {"col_off", "row_off"}) fields.append(compat::integerField(name));
  }
  if (inDegrees_) {
    fields.append(compat::textField("crs"));
    for (const char* name : {"center_x", "center_y"}) fields.append(compat::realField(name));
  }
  fields.extend(demandFields());
  fields.append(compat::realField("gain"));
  return withCarriedFields(fields);
}

QgsFields CoverLayers::keyedBillFields() const {
  QgsFields fields = keyFields();
  fields.extend(billFields());
  return withCarriedFields(fields);
}

QgsFields CoverLayers::withCarriedFields(QgsFields fields) const {
  const int ownCount = fields.count();
  fields.extend(reservedFields());
  tables::appendCarriedFields(request_.stock, fields);
  for (int left = reservedFields().count(); left > 0; --left) fields.remove(ownCount);
  return fields;
}

std::vector<Row> CoverLayers::rectangleRows(const Outcome& outcome, const tables::SizeTable& stock,
                                            const QgsCoordinateTransform& toDegrees) const {
  const Solution& solution = outcome.solution;
  const QgsAttributes demands = demandAttributes(outcome.demands, outcome.crs);
  const double factor = solution.factor;
  std::vector<Row> rows;
  rows.reserve(outcome.pages.size());
  for (const Page& page : outcome.pages) {
    const auto& [sheet, row, turned, locked, origin] = solution.sheets[page.sheet];
    const Box& box = sheet.box;
    const Size& size = outcome.solution.sizes.at(row);
    // A locked rectangle may have brought a size of its own, and so a scale of its own.
    const bool isInTable = row < stock.sizes.size();
    std::optional<double> scale = solution.scale;
    if (scale && !isInTable)
      *scale *= std::max(box.width(), box.height()) /
                std::max(solution.sizes[0].width, solution.sizes[0].height);
    const bool swapsPixels = request_.pixels && isInTable && row > 0;
    const std::size_t given = swapsPixels ? 0 : row;
    QgsAttributes attributes = keyAttributes(outcome);
    attributes << pageAttributes(outcome.pages, rows.size(),
                                 {box, sheet.angle + outcome.frame.angle()}, scale,
                                 outcome.numbering(request_));
    if (request_.isStrip) {
      attributes << stripAttributes(solution.strip[page.sheet], outcome.numbering(request_));
    }
    attributes << (isInTable ? QVariant(static_cast<qlonglong>(given + 1)) : QVariant())
               << (row < stock.names.size() ? QString::fromStdString(stock.names[row]) : "")
               << tidied(box.width(), factor * (turned ? size.height : size.width))
               << tidied(box.height(), factor * (turned ? size.width : size.height))
               << size.cost.value_or(size.width * size.height * factor * factor)
               << (turned || swapsPixels ? 1 : 0) << (locked ? 1 : 0);
    if (request_.pixels) {
      const auto [firstColumn, firstRow] = request_.pixels->offsetsOf(box);
      attributes << firstColumn << firstRow;
    }
    if (inDegrees_) {
      const Point centre = rotated(centreOf(box), sheet.angle);
      attributes << outcome.crsIdentifier << centre.x << centre.y;
    }
    attributes << demands
               << (page.sheet < solution.gains.size() ? solution.gains[page.sheet] : QVariant())
               << tables::carriedAttributes(stock, given);
    rows.push_back({inDegrees_ ? inDegrees(box, sheet.angle, toDegrees)
                               : geometryOf(Polygon{outcome.outlineOf(page.sheet)}),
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
    attributes << request_.measure().areaOf(gap);
    rows.push_back({inDegrees_ ? inDegrees(gap, toDegrees) : geometry, attributes});
  }
  return rows;
}

OutputRows CoverLayers::draw(const Outcome& outcome, const tables::SizeTable& stock) const {
  const Solution& solution = outcome.solution;
  const QgsCoordinateTransform toDegrees =
      inDegrees_ ? QgsCoordinateTransform(outcome.crs, degreesCrs_, transformContext_)
                 : QgsCoordinateTransform();
  OutputRows rows;
  if (request_.candidates != nullptr) {
    rows.rectangles = chosenRows(*request_.candidates, outcome, keyAttributes(outcome));
  } else if (outcome.answered()) {
    rows.rectangles = rectangleRows(outcome, stock, toDegrees);
  } else if (wantsPartial_) {
    rows.partial = rectangleRows(outcome, stock, toDegrees);
  }
  for (const BillLine& line : outcome.bill.lines) {
    rows.bill.push_back({{}, keyAttributes(outcome)});
    rows.bill.back().attributes << billAttributes(line, stock);
  }
  if (outcome.covered()) return rows;
  if (wantsGaps_) rows.gaps = gapRows(outcome, toDegrees);
  for (const Point& point :
       inDegrees_ ? transformed(solution.witnesses, toDegrees) : solution.witnesses) {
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
  for (std::size_t index = 0; outcome.answered() && index < outcome.pages.size(); ++index) {
    sheets.push_back(outcome.solution.sheets[outcome.pages[index].sheet].rectangle);
    numbers.emplace_back(outcome.numbering(request_).numberOf(index + 1));
  }
  const std::vector<Assignment> assignments = reporter.unlessCancelled(
      assignFeatures(shapes, sheets, toleranceOf(outcome.target), reporter));
  return assignedRows(features, assignments, numbers, keyAttributes(outcome));
}

std::map<QString, Table> CoverLayers::tablesOf(std::vector<Outcome>& outcomes,
                                               const QgsCoordinateReferenceSystem& crs,
                                               const LayerSource& target) const {
  const auto collect = [&](compat::WkbType type, const QgsFields& fields,
                           std::vector<Row> OutputRows::*rows) {
    Table table{type, inDegrees_ ? degreesCrs_ : crs, fields};
    for (Outcome& outcome : outcomes) {
      std::ranges::move(outcome.rows.*rows, std::back_inserter(table.rows));
    }
    return table;
  };
  const auto withCopies = [&](compat::WkbType type, QgsFields fields,
                              std::vector<Row> OutputRows::*rows) {
    fields.extend(copiedFields_);
    for (Outcome& outcome : outcomes) {
      for (Row& row : outcome.rows.*rows) row.attributes << outcome.copied;
    }
    return collect(type, fields, rows);
  };
  const auto keyAnd = [&](const QgsField& field) {
    QgsFields fields = keyFields();
    fields.append(field);
    return fields;
  };
  const auto area = inDegrees_ ? compat::WkbType::MultiPolygon : compat::WkbType::Polygon;
  std::map<QString, Table> tables;
  tables["OUTPUT"] =
      request_.candidates != nullptr
          ? withCopies(request_.candidates->geometryType(), chosenFields_, &OutputRows::rectangles)
          : withCopies(area, rectangleFields(), &OutputRows::rectangles);
  tables["BILL"] = withCopies(compat::WkbType::NoGeometry, keyedBillFields(), &OutputRows::bill);
  tables["BILL"].crs = QgsCoordinateReferenceSystem();
  tables["PARTIAL"] = withCopies(area, rectangleFields(), &OutputRows::partial);
  tables["GAPS"] = collect(area, keyAnd(compat::realField("area")), &OutputRows::gaps);
  tables["WITNESSES"] = collect(compat::WkbType::Point, keyAnd(compat::integerField("point")),
                                &OutputRows::witnesses);
  const QgsFields fields = assignedFields(keyFields(), target.fields());
  tables["ASSIGNED"] =
      tableOfFeatures(collect(area, fields, &OutputRows::assigned).rows, target.crs(), fields);
  return tables;
}

Table CoverLayers::summaryTable(const std::vector<Outcome>& outcomes) const {
  Table table = summaryOf(outcomes, keyField_);
  table.fields.extend(copiedFields_);
  for (std::size_t index = 0; index < outcomes.size(); ++index)
    table.rows[index].attributes << outcomes[index].copied;
  return table;
}

}  // namespace rectcover::host
