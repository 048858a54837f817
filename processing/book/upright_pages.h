#pragma once

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// If the part's CRS has axes to the west or the south, moves the part to one with north at the
/// top, and gives its pages the neighbours and match lines that they have there.
void turnUpright(BookPart& part, const BookPlan& plan, const QgsCoordinateTransformContext& context,
                 Reporter& reporter);

}  // namespace rectcover::host::book
