// Sorts the rows under the header into sizes and the rest: units, remarks, totals.
#pragma once

#include <string>
#include <vector>

#include "processing/tables/cell_grid.h"
#include "processing/tables/header.h"

namespace rectcover::tables {

struct Body {
  std::vector<const CellRow*> sizes;    ///< Rows of the grid, as are all of these.
  const CellRow* units = nullptr;       ///< A row of units under the header.
  std::vector<const CellRow*> remarks;  ///< Titles and footnotes, which may name a unit.
  std::vector<std::string> warnings;
};

/// Throws TableError.
Body findBody(const CellGrid& grid, const Header& header);

}  // namespace rectcover::tables
