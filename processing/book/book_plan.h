// The pages of a book, worked out from its sheets before anything is drawn.
#pragma once

#include <qgscoordinatetransformcontext.h>

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "processing/book/paper.h"
#include "processing/writing/table.h"
#include "rectcover/rectangle.h"

namespace rectcover::host::book {

/// A neighbour's number in the margin.
struct EdgeReference {
  qlonglong page = 0;
  double offset = 0;  ///< Millimetres from the middle of the side, to the right or downwards.
};

struct BookPage {
  const Row* row = nullptr;
  qlonglong number = 0;
  Rectangle sheet;
  std::optional<double> scale = {};
  QSizeF frame = {};  ///< In millimetres.
  std::array<std::vector<EdgeReference>, 4> references = {};

  /// What a millimetre on the page is in the CRS.
  [[nodiscard]] double groundLength() const { return sheet.box.width() / frame.width(); }
};

/// One target of a batch, or else the whole book. It has its own overview, numbers and index.
struct BookPart {
  QString name;
  QgsCoordinateReferenceSystem crs;
  std::map<qlonglong, BookPage> pages;
  QgsRectangle extent;
};

struct BookPlan {
  const Table* sheets = nullptr;
  std::vector<BookPart> parts;
  QSizeF paper;  ///< Portrait.
  Margin margin;

  [[nodiscard]] bool isStrip() const { return sheets->fields.lookupField("from_dist") >= 0; }
  /// Null if the sheets have no such field.
  [[nodiscard]] QVariant valueOf(const BookPage& page, const QString& field) const {
    return page.row->attributes.value(sheets->fields.lookupField(field));
  }
};

/// Everything but the references. The plan points into `sheets`. Sheets without a scale get the
/// round one at which they fit `templateFrame`, or else the paper.
BookPlan planOf(const Table& sheets, std::optional<QSizeF> paper,
                std::optional<QSizeF> templateFrame, const QgsCoordinateTransformContext& context,
                Reporter& reporter);

/// Coordinates of no known unit count as metres, as they do when sheets are made.
double unitsPerMetreOf(const QgsCoordinateReferenceSystem& crs);
QgsGeometry shapeOf(const Rectangle& sheet);
/// Empty where the CRS does not reach.
QgsGeometry moved(QgsGeometry geometry, const QgsCoordinateTransform& transform);

}  // namespace rectcover::host::book
