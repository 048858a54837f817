// Sorts the rows under the header into sizes and the rest: units, remarks, totals.
#pragma once

#include <string>
#include <vector>

#include "processing/tables/grid.h"
#include "processing/tables/header.h"

namespace rectcover::tables {

struct Body {
  std::vector<const Row*> sizes;    ///< Rows of the grid, as are all of these.
  const Row* units = nullptr;       ///< A row of units under the header.
  std::vector<const Row*> remarks;  ///< Titles and footnotes, which may name a unit.
  std::vector<std::string> warnings;
};

/// Throws TableError.
Body findBody(const Grid& grid, const Header& header);

}  // namespace rectcover::tables
