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

  /// The number that is printed on the page that the solver counts from 1.
  [[nodiscard]] qlonglong numberOf(std::size_t page) const {
    return firstPage - 1 + static_cast<qlonglong>(page);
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

/// What the pages of a strip map have besides: from_dist, to_dist and match.
QgsFields stripFields();
QgsAttributes stripAttributes(const StripPage& page, const PageNumbering& numbering);
/// The field `match` once the pages have new numbers. Lines to a page that is gone are dropped.
QVariant renumberedMatchLines(const QVariant& match, const QHash<qlonglong, qlonglong>& newNumbers);

}  // namespace rectcover::host
