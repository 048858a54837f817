// The pages and squares to which the index sends a reader.
#pragma once

#include "processing/book/page_finder.h"
#include "rectcover/solver.h"

namespace rectcover::host::book {

struct IndexReference {
  qlonglong page = 0;
  QString square;  ///< Empty if the pages have none.

  bool operator==(const IndexReference&) const = default;
};

/// For the features of one name, in the part's CRS. First comes the page that shows most of them,
/// or shows them furthest from its edge. Others follow in their order, as far as they show more
/// than a sliver that is on none of the rest. Each has the square that holds most of what it adds,
/// and one for each point. The geometries need not be valid.
std::vector<IndexReference> referencesTo(const std::vector<QgsGeometry>& features,
                                         const BookPart& part, const PageFinder& finder,
                                         bool hasSquares);

}  // namespace rectcover::host::book
