// What the head of a strip's page says about distances.
#pragma once

#include "processing/book/part_route.h"

namespace rectcover::host::book {

/// "18.5 km", for a ground distance in the CRS's unit.
QString distanceTextOf(double distance, const BookPart& part, const PrintedWords& words);

/// Gives each page its field `route_text`, and makes room for it in the margin. With a route it
/// lists every stretch, and the pages over which the route goes before it reaches the next one.
void writeRouteTexts(BookPart& part, const std::optional<PartRoute>& route, BookPlan& plan);

}  // namespace rectcover::host::book
