#pragma once

#include "processing/book/own_layers.h"

namespace rectcover::host::book {

/// The lines of a strip's field `match`, at which the route passes to another page, and the places
/// of their labels. Each is for the page of its `book_order`, and leads to `other_page`. Empty if
/// there are no lines.
std::vector<OwnTable> matchTablesOf(const BookPlan& plan,
                                    const QgsCoordinateTransformContext& context);

}  // namespace rectcover::host::book
