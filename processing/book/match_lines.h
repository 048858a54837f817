#pragma once

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// The lines of a strip's field `match`, at which the route passes to another page. Each is for the
/// page of its `book_order`, and leads to `other_page`.
Table matchLinesOf(const BookPlan& plan, const QgsCoordinateTransformContext& context);

}  // namespace rectcover::host::book
