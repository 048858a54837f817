#pragma once

#include "processing/book/book_plan.h"

namespace rectcover::host::book {

/// In the order of Side, as the fields spell them.
inline constexpr std::array<const char*, 4> kSideNames{"up", "right", "down", "left"};

/// Puts each neighbour that the sheets' fields name at the place along the side where it lies, or
/// where a line of the target runs on to it. Warns of neighbours that are not among the sheets.
void placeReferences(BookPlan& plan, const Table& target,
                     const QgsCoordinateTransformContext& context, Reporter& reporter);

}  // namespace rectcover::host::book
