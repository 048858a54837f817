// The print layout of the book's first page.
#pragma once

#include "processing/book/layout_items.h"
#include "processing/book/manuscript.h"

namespace rectcover::host::book {

/// For a batch it is an atlas, with a page for each part.
std::unique_ptr<QgsPrintLayout> newOverviewLayout(QgsProject& project, const Manuscript& manuscript,
                                                  const BookLayers& layers,
                                                  const BookOptions& options);

/// The middle of each sheet leads to its page, if it has its number here.
std::vector<PageLink> sheetLinksOf(const QgsLayout& layout, const BookPart& part,
                                   const OverviewPlan& overview);
PageLink sheetLinkOn(const QgsLayoutItemMap& map, const BookPage& page);

}  // namespace rectcover::host::book
