#pragma once

#include "processing/book/layout_items.h"

namespace rectcover::host::book {

/// The built-in page: the items "Map" and "Locator", and what stands in the margin. Like a
/// template, it has neither layers nor an atlas yet.
std::unique_ptr<QgsPrintLayout> newPageDesign(QgsProject& project, const BookPlan& plan,
                                              const QString& title);

/// The id of a label for a neighbour's number. The first on each side is 1.
QString neighbourLabelId(Side side, std::size_t count);

}  // namespace rectcover::host::book
