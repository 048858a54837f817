// The start, the end, the direction and the distance marks of a route on one page.
#pragma once

#include "processing/book/page_space.h"
#include "processing/book/part_route.h"

namespace rectcover::host::book {

struct RouteMark {
  QString kind;  ///< start, end, branch, gap, distance or arrow.
  Line line;     ///< On the map, as is `label`.
  QString text = {};
  Point label = {};
};

/// For the page that the strip counts as `page`, from 1.
std::vector<RouteMark> routeMarksOn(std::size_t page, const PartRoute& route, const BookPart& part,
                                    const PrintedWords& words, PageSpace& space);

}  // namespace rectcover::host::book
