// Legends, which list the user's layers and none of the book's own.
#pragma once

#include "processing/book/book_options.h"
#include "processing/book/layout_items.h"

namespace rectcover::host::book {

/// On as many pages as it needs. Null if the layers have nothing to list.
std::unique_ptr<QgsPrintLayout> newLegendLayout(QgsProject& project, const BookPlan& plan,
                                                const QList<QgsMapLayer*>& layers,
                                                const BookOptions& options);

/// A template's legends that follow the project's layers list only these.
void restrictLegends(QgsLayout& layout, const QList<QgsMapLayer*>& layers);
/// Keeps a group of the project out of the legends that the user adds later.
void hideFromLegends(QgsLayerTreeGroup& group);

}  // namespace rectcover::host::book
