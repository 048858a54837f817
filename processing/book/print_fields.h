#pragma once

#include "processing/book/overview_plan.h"

namespace rectcover::host::book {

/// Adds to the atlas's coverage what the squares, the binding and the overview need of each page.
/// docs/map-books.md lists the fields.
void addPrintFields(Table& pages, const BookPlan& plan, const std::vector<OverviewPlan>& overviews);

}  // namespace rectcover::host::book
