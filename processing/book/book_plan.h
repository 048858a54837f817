// The pages of a book, worked out from its sheets before anything is drawn.
#pragma once

#include <qgscoordinatetransformcontext.h>

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "processing/book/binding.h"
#include "processing/book/paper.h"
#include "processing/book/printed_words.h"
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
  /// A length on the ground over that in the CRS, across and up the page's middle. It is 1 unless
  /// the part is stretched.
  QSizeF stretch = {1, 1};
  QVariantHash fresh = {};  ///< Values that take the place of those in the sheet's fields.

  /// What a millimetre on the page is in the CRS.
  [[nodiscard]] double groundLength() const { return sheet.box.width() / frame.width(); }
};

/// One target of a batch, or else the whole book. It has its own overview, numbers and index.
struct BookPart {
  QString name;
  QgsCoordinateReferenceSystem crs;
  std::map<qlonglong, BookPage> pages;
  QgsRectangle extent;
  bool isStretched = false;  ///< Lengths in its CRS are not those on the ground.
  double stretch = 1;        ///< Across the middle of its extent.

  [[nodiscard]] double metresPerMillimetreOn(const BookPage& page) const;
};

struct BookPlan {
  const Table* sheets = nullptr;
  std::vector<BookPart> parts;
  QSizeF paper;  ///< Portrait.
  Margin margin;
  Binding binding;
  PrintedWords words;

  [[nodiscard]] bool isStrip() const { return sheets->fields.lookupField("from_dist") >= 0; }
  /// Null if the sheets have no such field.
  [[nodiscard]] QVariant valueOf(const BookPage& page, const QString& field) const {
    if (const auto value = page.fresh.find(field); value != page.fresh.end()) return *value;
    return page.row->attributes.value(sheets->fields.lookupField(field));
  }
};

/// Everything but the references. The plan points into `sheets`. Sheets without a scale get the
/// round one at which they fit `templateFrame`, or else the paper.
BookPlan planOf(const Table& sheets, std::optional<QSizeF> paper,
                std::optional<QSizeF> templateFrame, const Binding& binding,
                const QgsCoordinateTransformContext& context, Reporter& reporter);

/// Coordinates of no known unit count as metres, as they do when sheets are made.
double unitsPerMetreOf(const QgsCoordinateReferenceSystem& crs);
QgsGeometry shapeOf(const Rectangle& sheet);
/// Empty where the CRS does not reach.
QgsGeometry moved(QgsGeometry geometry, const QgsCoordinateTransform& transform);

}  // namespace rectcover::host::book
