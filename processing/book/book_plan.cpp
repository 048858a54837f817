#include "processing/book/book_plan.h"

#include <qgscoordinatetransform.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "processing/base/crs_unit.h"
#include "processing/base/geometry.h"
#include "processing/book/true_scale.h"
#include "processing/book/upright_pages.h"
#include "rectcover/box.h"
#include "rectcover/scale.h"

namespace rectcover::host::book {
namespace {

constexpr const char* kNumberingCure = "Run Number pages on the sheets first.";
/// Five metres: a frame beyond it comes from a wrong scale.
constexpr double kLargestFrame = 5000;
constexpr double kSmallestFrame = 10;

BookPage pageOf(const Row& row, const BookPlan& plan) {
  BookPage page{&row, 0, {}};
  const QVariant value = plan.valueOf(page, "page");
  bool isNumber = false;
  const double number = value.toDouble(&isNumber);
  if (value.isNull() || !isNumber || !(std::abs(number) < 1e9) || number != std::round(number)) {
    throw QgsProcessingException(QString("Sheet %1 has no whole number in the field 'page'. %2")
                                     .arg(&row - plan.sheets->rows.data() + 1)
                                     .arg(kNumberingCure));
  }
  page.number = static_cast<qlonglong>(number);
  if (const double scale = plan.valueOf(page, "scale").toDouble(); scale > 0) page.scale = scale;
  return page;
}

/// Pages that are numbered through, in one CRS, are one book whatever their targets.
std::vector<BookPart> partsOf(const BookPlan& plan) {
  const bool namesCrs = plan.sheets->crs.isGeographic();
  std::vector<BookPage> pages;
  std::set<qlonglong> numbers;
  std::set<QString> targets;
  std::set<QString> crsNames;
  for (const Row& row : plan.sheets->rows) {
    const BookPage& page = pages.emplace_back(pageOf(row, plan));
    numbers.insert(page.number);
    targets.insert(plan.valueOf(page, "target").toString());
    if (namesCrs) crsNames.insert(plan.valueOf(page, "crs").toString());
  }
  const bool isOneBook = numbers.size() == pages.size() && crsNames.size() <= 1;

  std::vector<BookPart> parts;
  std::map<QString, std::size_t> places;
  for (const BookPage& page : pages) {
    const QString name =
        isOneBook && targets.size() > 1 ? "" : plan.valueOf(page, "target").toString();
    const auto [place, isNew] = places.try_emplace(name, parts.size());
    if (isNew) {
      const QgsCoordinateReferenceSystem named(namesCrs ? plan.valueOf(page, "crs").toString()
                                                        : "");
      const QVariant title = name.isEmpty() ? QVariant() : plan.valueOf(page, "book_name");
      parts.push_back({title.isNull() || title == "" ? name : title.toString(),
                       named.isValid() ? named : plan.sheets->crs,
                       {},
                       {}});
    }
    if (!parts[place->second].pages.try_emplace(page.number, page).second) {
      throw QgsProcessingException(
          QString("Two sheets have the page number %1. %2").arg(page.number).arg(kNumberingCure));
    }
  }
  return parts;
}

/// Takes all parts together, because the antimeridian cuts a sheet in degrees in two.
Rectangle rectangleOfPage(const BookPage& page, double angle,
                          const QgsCoordinateTransform& transform) {
  const QgsGeometry shape = moved(page.row->geometry, transform);
  Ring vertices;
  for (auto vertex = shape.vertices_begin(); vertex != shape.vertices_end(); ++vertex) {
    vertices.push_back({(*vertex).x(), (*vertex).y()});
  }
  if (!vertices.empty()) {
    const Box box = boxInFrame(vertices, angle);
    if (shape.area() > 0.995 * areaOf(box)) return {box, angle};
    vertices.pop_back();
    if (const auto turned = rectangleOf(vertices)) return *turned;
  }
  throw QgsProcessingException(
      QString("The sheet of page %1 is not a rectangle. Redraw or remove it.").arg(page.number));
}

QSizeF sidesOf(const BookPage& page) { return {page.sheet.box.width(), page.sheet.box.height()}; }

/// Gives each page its frame, and a scale to those that lack one and can have one.
void frameSheets(BookPart& part, QSizeF room, bool mayTurnRoom) {
  const double unitsPerMetre = unitsPerMetreOf(part.crs);
  double fitting = 0;
  std::optional<double> known;
  for (const auto& [number, page] : part.pages) {
    const QSizeF sides = sidesOf(page) * 1000 / unitsPerMetre;
    const QSizeF frame = mayTurnRoom ? turnedLike(room, sides) : room;
    fitting = std::max({fitting, sides.width() / frame.width(), sides.height() / frame.height()});
    known = std::max(known, page.scale);
  }
  const bool canHaveScale = part.crs.isValid() && !part.crs.isGeographic() && fitting >= 1;
  if (!known && canHaveScale) known = roundScale(fitting * (1 - 1e-9), Rounding::TwoDigits);
  for (auto& [number, page] : part.pages) {
    if (!page.scale) page.scale = known;
    const QSizeF frame = sidesOf(page) * 1000 / unitsPerMetre / page.scale.value_or(fitting);
    page.frame = {std::round(frame.width() * 100) / 100, std::round(frame.height() * 100) / 100};
    const double longSide = std::max(frame.width(), frame.height());
    if (page.scale && (longSide > kLargestFrame || longSide < kSmallestFrame)) {
      throw QgsProcessingException(
          QString("At %1, the map of page %2 would be %3 × %4 mm. Correct the sheets' field "
                  "'scale', or empty it to have a scale chosen.")
              .arg(QString::fromStdString(scaleText(*page.scale)))
              .arg(number)
              .arg(frame.width())
              .arg(frame.height()));
    }
  }
}

}  // namespace

double BookPart::metresPerMillimetreOn(const BookPage& page) const {
  return page.groundLength() * page.stretch.width() / unitsPerMetreOf(crs);
}

double unitsPerMetreOf(const QgsCoordinateReferenceSystem& crs) {
  return 1 / metresPerUnit(crs).value_or(1);
}

QgsGeometry shapeOf(const Rectangle& sheet) { return geometryOf(Polygon{ringOf(sheet)}); }

QgsGeometry moved(QgsGeometry geometry, const QgsCoordinateTransform& transform) {
  try {
    geometry.transform(transform);
  } catch (const QgsCsException&) {
    return {};
  }
  return geometry.boundingBox().isFinite() ? geometry : QgsGeometry();
}

BookPlan planOf(const Table& sheets, std::optional<QSizeF> paper,
                std::optional<QSizeF> templateFrame, const Binding& binding,
                const QgsCoordinateTransformContext& context, Reporter& reporter) {
  if (sheets.rows.empty()) {
    throw QgsProcessingException("There are no sheets to print. Make them with Map book sheets.");
  }
  BookPlan plan;
  plan.sheets = &sheets;
  plan.parts = partsOf(plan);
  QSizeF largest(0, 0);
  std::vector<QSizeF> frames;
  const QSizeF room = usualFrameOn(paper) - QSizeF(binding.gutter, binding.gutter);
  for (BookPart& part : plan.parts) {
    const QgsCoordinateTransform transform(sheets.crs, part.crs, context);
    Box extent = kNoBox;
    for (auto& [number, page] : part.pages) {
      reporter.throwIfCancelled();
      page.sheet = rectangleOfPage(page, plan.valueOf(page, "angle").toDouble(), transform);
    }
    turnUpright(part, plan, context, reporter);
    for (const auto& [number, page] : part.pages) extent = hull(extent, boxInFrame(page.sheet, 0));
    extent = grown(extent, 0.02 * std::max(extent.width(), extent.height()));
    part.extent = QgsRectangle(extent.x0, extent.y0, extent.x1, extent.y1);
    frameSheets(part, templateFrame.value_or(room), !templateFrame);
    for (const auto& [number, page] : part.pages) {
      largest = largest.expandedTo(turnedLike(page.frame, {1, 2}));
      frames.push_back(page.frame);
    }
  }
  measureStretch(plan, reporter);
  plan.binding = binding;
  plan.binding.fitTo(frames, paper, templateFrame.has_value(), reporter);
  if (!templateFrame) largest += plan.binding.allowance();
  // A template brings its own paper and margin.
  plan.paper =
      templateFrame && paper ? turnedLike(*paper, largest) : paperFor(largest, paper, reporter);
  const QSizeF spare = templateFrame ? QSizeF(20, 20) : plan.paper - largest;
  const QgsRectangle& area = plan.parts.front().extent;
  plan.margin = {std::min(spare.width(), spare.height()) / 2, plan.paper,
                 plan.parts.size() == 1 ? QSizeF(area.width(), area.height()) : QSizeF(5, 4),
                 plan.isStrip(), plan.binding};
  return plan;
}

}  // namespace rectcover::host::book
