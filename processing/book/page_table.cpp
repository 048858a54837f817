#include "processing/book/page_table.h"

#include <set>

#include "processing/book/edge_references.h"
#include "processing/book/true_scale.h"
#include "processing/crs/working_crs.h"

namespace rectcover::host::book {
namespace {

using NamedValues = std::vector<std::pair<QgsField, QVariant>>;

QString ratioOf(std::optional<double> scale, const PrintedWords& words) {
  return scale ? words.ratio(*scale) : "";
}

void addReferences(const BookPage& page, NamedValues& values) {
  for (const Side side : {Up, Right, Down, Left}) {
    QStringList numbers;
    QStringList offsets;
    for (const EdgeReference& reference : page.references[side]) {
      numbers << QString::number(reference.page);
      offsets << QString::number(reference.offset, 'f', 2);
    }
    const auto add = [&](const QString& prefix, const QStringList& list) {
      values.emplace_back(compat::textField(prefix + kSideNames[side]),
                          list.isEmpty() ? QVariant() : list.join(", "));
    };
    add("all_", numbers);
    add("at_", offsets);
  }
}

void addRoute(const BookPlan& plan, const BookPart& part, const BookPage& page,
              NamedValues& values) {
  for (const char* name : {"page_prev", "page_next"}) {
    const QVariant number = plan.valueOf(page, name);
    const bool isInBook = !number.isNull() && part.pages.contains(number.toLongLong());
    values.emplace_back(compat::integerField(name), isInBook ? number.toLongLong() : QVariant());
  }
  values.emplace_back(compat::textField("route_text"), page.fresh.value("route_text", ""));
}

}  // namespace

QString headingOf(const BookPart& part, const QString& title) {
  return part.name.isEmpty() ? title : title + ": " + part.name;
}

QString summaryOf(const BookPart& part, const PrintedWords& words) {
  std::set<std::optional<double>> scales;
  for (const auto& [number, page] : part.pages) scales.insert(groundScaleOf(page));
  QString pages = words.printed("%n page(s)", static_cast<int>(part.pages.size()));
  const QString first = ratioOf(*scales.begin(), words);
  if (first.isEmpty()) return pages;
  if (scales.size() == 1) return words.printed("%1 at %2").arg(pages, first);
  return words.printed("%1 at %2 to %3").arg(pages, first, ratioOf(*scales.rbegin(), words));
}

Table pageTableOf(const BookPlan& plan, const QString& title) {
  using compat::integerField;
  using compat::realField;
  using compat::textField;
  Table table{compat::WkbType::MultiPolygon, plan.sheets->crs};
  for (const BookPart& part : plan.parts) {
    // A PROJ string would lose the datum of a CRS that was turned upright.
    const bool isTurned = part.crs != table.crs && !table.crs.isGeographic();
    const QString crs = isTurned && !hasPublicCode(part.crs)
                            ? "WKT:" + part.crs.toWkt(compat::kGdalWkt)
                            : identifierOf(part.crs);
    const double metresPerUnit = part.stretch / unitsPerMetreOf(part.crs);
    const QString summary = summaryOf(part, plan.words);
    for (const auto& [number, page] : part.pages) {
      const QSizeF paper = turnedLike(plan.paper, page.frame);
      NamedValues values{
          {integerField("page"), number},
          {realField("angle"), page.sheet.angle},
          {realField("scale"), page.scale ? QVariant(*page.scale) : QVariant()},
          {textField("scale_text"), scaleTextOf(page, plan.words)},
          {realField("ground_mm"), part.metresPerMillimetreOn(page)},
          {realField("book_unit"), metresPerUnit},
          {textField("book_title"), headingOf(part, title)},
          {textField("book_note"), summary},
          {integerField("book_part"), static_cast<qlonglong>(&part - plan.parts.data() + 1)},
          {integerField("book_first"), part.pages.begin()->first},
          {integerField("book_order"), static_cast<qlonglong>(table.rows.size() + 1)},
          {textField("map_crs"), crs},
          {realField("map_w"), page.frame.width()},
          {realField("map_h"), page.frame.height()},
          {realField("paper_w"), paper.width()},
          {realField("paper_h"), paper.height()},
          {realField("book_xmin"), part.extent.xMinimum()},
          {realField("book_ymin"), part.extent.yMinimum()},
          {realField("book_xmax"), part.extent.xMaximum()},
          {realField("book_ymax"), part.extent.yMaximum()}};
      addReferences(page, values);
      addRoute(plan, part, page, values);

      Row row{part.crs == table.crs ? shapeOf(page.sheet) : page.row->geometry};
      row.geometry.convertToMultiType();
      QgsFields fields;
      const auto add = [&](const QgsField& field, const QVariant& value) {
        // A GeoPackage claims these two names.
        const bool isFree = fields.lookupField(field.name()) < 0 &&
                            !QStringList{"fid", "geom"}.contains(field.name(), Qt::CaseInsensitive);
        if (isFree && fields.append(field)) row.attributes << value;
      };
      for (const auto& [field, value] : values) add(field, value);
      for (const QgsField& field : plan.sheets->fields)
        add(field, plan.valueOf(page, field.name()));
      table.fields = fields;
      table.rows.push_back(std::move(row));
    }
  }
  return table;
}

}  // namespace rectcover::host::book
