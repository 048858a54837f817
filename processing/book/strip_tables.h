#pragma once

#include "processing/book/own_layers.h"

namespace rectcover::host::book {

/// What a strip's maps show beside the user's layers: the match lines, the marks on the route, and
/// their labels. Each row is for the page of its `book_order`. If the target is the route, the
/// pages' distances and match lines are worked out afresh. Empty for a book that is no strip.
std::vector<OwnTable> stripTablesOf(BookPlan& plan, const Table& target,
                                    const QgsCoordinateTransformContext& context,
                                    Reporter& reporter);

}  // namespace rectcover::host::book
