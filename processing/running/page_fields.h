// The fields that a print layout's atlas needs; see docs/reference.md.
#pragma once

#include <qgsattributes.h>
#include <qgsfields.h>

#include <optional>

#include "processing/base/run.h"
#include "rectcover/pages.h"
#include "rectcover/strip.h"

namespace rectcover::host {

/// The parameters ORDER and FIRST_PAGE.
struct PageNumbering {
  PageOrder order = PageOrder::Automatic;
  qlonglong firstPage = 1;
  std::vector<qlonglong> kept = {};  ///< In an edition, the number of each page.
  bool isReversed = false;           ///< A strip's REVERSE and ORDER_FIELD.
  QString stageField = {};

  /// The number that is printed on the page that the solver counts from 1.
  [[nodiscard]] qlonglong numberOf(std::size_t page) const {
    return kept.empty() ? firstPage - 1 + static_cast<qlonglong>(page) : kept[page - 1];
  }
};
PageNumbering pageNumberingOf(const Run& run);

/// "portrait", "landscape" or "square"
QString orientationOf(const Box& box);
/// "3, 7"
QString pageListText(const std::vector<std::size_t>& pages, const PageNumbering& numbering);

QgsFields pageFields();
/// Their values for `pages[index]`, which shows `sheet`.
QgsAttributes pageAttributes(const std::vector<Page>& pages, std::size_t index,
                             const Rectangle& sheet, std::optional<double> scale,
                             const PageNumbering& numbering);

/// What the pages of a strip map have besides: their distances and match lines, and how the route
/// was followed.
QgsFields stripFields();
QgsAttributes stripAttributes(const StripPage& page, const PageNumbering& numbering);

}  // namespace rectcover::host
