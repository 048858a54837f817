// The items of which the book's print layouts are made. Lengths are millimetres.
#pragma once

#include <qgslayoutitemlabel.h>
#include <qgslayoutitemmap.h>
#include <qgsprintlayout.h>

#include <memory>
#include <vector>

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

using ItemProperty = QgsLayoutObject::DataDefinedProperty;

/// A number, or an expression where it differs from page to page. An item is given a data-defined
/// place only then, because it can no longer be dragged.
class Length {
 public:
  Length(double value) : value_(value) {}
  /// The field's value on the first page, and the expression for all.
  Length(double first, QString expression) : value_(first), expression_(std::move(expression)) {}

  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] bool varies() const { return !expression_.isEmpty(); }
  [[nodiscard]] QString text() const { return varies() ? expression_ : QString::number(value_); }

 private:
  double value_;
  QString expression_;
};
Length operator+(const Length& one, const Length& other);
Length operator-(const Length& one, const Length& other);
Length larger(const Length& one, const Length& other);
Length half(const Length& length);

struct ItemPlace {
  Length x;
  Length y;
  Length width;
  Length height;
};

inline ItemPlace placeOf(const QRectF& area) {
  return {area.x(), area.y(), area.width(), area.height()};
}

/// An area of a layout that leads to the page of this number.
struct PageLink {
  QRectF area;
  qlonglong number = 0;
};

/// To 1, 2 or 5 times a power of ten.
double roundedDown(double value);
double millimetreIn(const QgsLayout& layout);
/// It has a CRS because PROJ complains on the console of each map item that has none.
std::unique_ptr<QgsProject> newEmptyProject(const QgsCoordinateReferenceSystem& crs);
std::unique_ptr<QgsPrintLayout> newLayout(QgsProject& project, QSizeF paper);
/// Adds pages like its first until it has `count`, and returns where the top of each is.
std::vector<double> addPages(QgsLayout& layout, std::size_t count);
/// An empty expression takes the override away.
void define(QgsLayoutObject& object, ItemProperty property, const QString& expression);
/// Makes the layout an atlas of the pages, in the book's order.
void coverPages(QgsPrintLayout& layout, QgsVectorLayer& pages);

QFont bookFont(double points, bool bold = false);
/// The font, made smaller if the text would otherwise be wider than `width`.
QFont fitted(QFont font, const QString& text, double width);
double lineSpacingOf(const QFont& font);
/// The font whose pixels are compat::kTextUnits to the millimetre, for measuring a label's text.
QFont inTextUnits(QFont font);
/// In a label of this width. For any thread.
double textHeightOf(const QString& text, const QFont& font, double width);

QgsLayoutItemLabel* addLabel(QgsLayout& layout, const QString& id, const QString& text,
                             const QFont& font, const ItemPlace& place, Qt::Alignment alignment);
/// Text that a label shows as it is, whatever expressions it seems to hold.
QString literal(QString text);
/// Makes a label a link to the page whose number the expression gives. Templates keep this.
void linkLabel(QgsLayoutItemLabel& label, const QString& expression);
std::vector<PageLink> labelLinksOf(const QgsLayout& layout);

QgsLayoutItemMap* addMap(QgsLayout& layout, const QString& id, const ItemPlace& place,
                         const BookPart& part);
void showPart(QgsLayoutItemMap& map, const BookPart& part);
void showLayers(QgsLayoutItemMap& map, const QList<QgsMapLayer*>& layers);
/// Gives the map the CRS of each page's part.
void followCrs(QgsLayoutItemMap& map, const BookPlan& plan);
/// Gives the map the CRS and the whole extent of each page's part.
void followPart(QgsLayoutItemMap& map, const BookPlan& plan);

/// It has round figures where a millimetre is `groundLength` in the CRS, and true ones at any
/// scale. Sheets that have no scale get none.
void addScaleBar(QgsLayoutItemMap& map, const BookPart& part, double groundLength,
                 const ItemPlace& place, double zoom);
void addNorthArrow(QgsLayoutItemMap& map, const ItemPlace& place);

}  // namespace rectcover::host::book
