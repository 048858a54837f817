// The paper of a book, and the places in its margin. All lengths are millimetres.
#pragma once

#include <QSizeF>

#include <optional>

#include "processing/base/reporter.h"
#include "processing/book/binding.h"
#include "rectcover/pages.h"

namespace rectcover::host::book {

/// Portrait, unless `shape` is wider than high.
QSizeF turnedLike(QSizeF size, QSizeF shape);
/// The map frame of sheets that have no scale.
QSizeF usualFrameOn(std::optional<QSizeF> paper);
/// The paper on which the frame leaves even margins: `known`, or without that a standard one.
std::optional<QSizeF> paperFilledBy(QSizeF frame, std::optional<QSizeF> known);
/// `known` if it leaves room for the page numbers. Otherwise the standard paper that the frame was
/// made for, or the smallest that holds it. The frame and the result are portrait.
QSizeF paperFor(QSizeF frame, std::optional<QSizeF> known, Reporter& reporter);

/// The neighbours' numbers take the row next to the map, and all else a second row outside it. A
/// narrow margin has one row for both, and no locator map.
struct Margin {
  /// `area` is the shape of what the locator map shows.
  Margin(double millimetres, QSizeF paper, QSizeF area, bool isStrip, const Binding& binding);
  Margin() = default;

  [[nodiscard]] bool isNarrow() const { return locator.isEmpty(); }
  [[nodiscard]] bool hasLocatorBeside() const { return locator.height() > locator.width(); }
  /// How much of a side, at its start (left or top) and at its end, is not for the neighbours.
  [[nodiscard]] std::pair<double, double> takenOf(Side side, QSizeF frame) const;

  double width = 0;
  double zoom = 1;      ///< Text and the sizes below grow by this in a wide margin.
  double row = 0;       ///< The height of a row.
  double rowWidth = 0;  ///< Its least width, with which it reaches beyond a small map.
  double outerRow = 0;  ///< From the map to the row of the title and the scale.
  double numberWidth = 0;
  double titleWidth = 0;  ///< In a narrow margin.
  double ratioWidth = 0;
  double barWidth = 0;
  double referenceWidth = 0;
  double distanceWidth = 0;  ///< 0 unless it is a strip.
  double turningWidth = 0;   ///< Likewise, for the previous and the next page.
  /// With facing pages the number may stand at the start of the upper row, or of the lower one.
  double upperIndent = 0;
  double lowerIndent = 0;
  /// At the bottom right: beside the map if it is upright, otherwise below.
  QSizeF locator{0, 0};
};

}  // namespace rectcover::host::book
