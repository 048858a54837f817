#pragma once

#include "processing/book/layout_items.h"

namespace rectcover::host::book {

/// The built-in page: the items "Map" and "Locator", and what stands in the margin. Like a
/// template, it has neither layers nor an atlas yet.
std::unique_ptr<QgsPrintLayout> newPageDesign(QgsProject& project, const BookPlan& plan,
                                              const QString& title);

}  // namespace rectcover::host::book
