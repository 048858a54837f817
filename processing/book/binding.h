// How a book is bound. All lengths are millimetres.
#pragma once

#include <QRectF>

#include <optional>
#include <vector>

#include "processing/base/reporter.h"

namespace rectcover::host::book {

/// Where one map page lies in the book.
struct PageSide {
  bool isLeft = false;
  bool isSideways = false;  ///< Its top is at the left edge of the paper.
  QPointF shift;            ///< Of the map from the middle of the page, to the right and down.
};

/// A right-hand page is bound at its left edge.
struct Binding {
  bool isDuplex = false;
  double gutter = 0;
  int pagesPerSheet = 1;  ///< A template may have more.
  // These two follow from the sheets.
  bool isLandscape = false;
  bool hasSidewaysPages = false;

  [[nodiscard]] bool isBound() const { return isDuplex || gutter > 0; }
  [[nodiscard]] bool laysSideways(QSizeF page) const {
    return isBound() && (page.width() > page.height()) != isLandscape;
  }
  /// What the gutter takes of the paper, when that is held as portrait.
  [[nodiscard]] QSizeF allowance() const {
    return isLandscape ? QSizeF(0, gutter) : QSizeF(gutter, 0);
  }
  /// For the map page that has `before` others before it.
  [[nodiscard]] PageSide sideOf(QSizeF frame, std::size_t before) const;
  /// For a page without a sheet, which would best have the given shape.
  [[nodiscard]] QSizeF turned(QSizeF paper, QSizeF shape) const;
  /// The paper less an edge and the gutter. A page whose side is not known leaves it free on both.
  [[nodiscard]] QRectF roomOn(QSizeF paper, double edge, std::optional<bool> isLeft) const;

  /// Turns the book as its frames are, or upright if they differ. The other way wins if only that
  /// gives the margins of a standard paper, or of `paper`, for which the sheets were then made.
  /// Sheets that were made without the gutter set `paper` to theirs, with a warning.
  void fitTo(const std::vector<QSizeF>& frames, std::optional<QSizeF>& paper, bool isTemplate,
             Reporter& reporter);
};

}  // namespace rectcover::host::book
