// The print layout of the book's first page.
#pragma once

#include "processing/book/layout_items.h"
#include "processing/book/own_layers.h"

namespace rectcover::host::book {

/// For a batch it is an atlas, with a page for each part.
std::unique_ptr<QgsPrintLayout> newOverviewLayout(QgsProject& project, const BookPlan& plan,
                                                  const BookLayers& layers, const QString& title);

/// The middle of each sheet leads to its page.
std::vector<PageLink> sheetLinksOf(const QgsLayout& overview, const BookPart& part);

}  // namespace rectcover::host::book
