// The stock of rectangles as a user's table gives it. Needs neither Qt nor QGIS.
#pragma once

#include <string>
#include <vector>

#include "processing/tables/cell_grid.h"
#include "processing/tables/header.h"
#include "processing/tables/units.h"
#include "rectcover/solver.h"

namespace rectcover::tables {

/// A column that means nothing to the solver and is copied to the output.
struct CarriedColumn {
  enum class Type { Text, Integer, Real };
  std::string name;
  Type type = Type::Text;             ///< A number only where a layer stores every value as one.
  std::vector<TableCell> cells = {};  ///< One for each size.
};

struct SizeTable {
  std::vector<Size> sizes;         ///< In the working unit.
  std::vector<std::string> names;  ///< One for each size; blank where the table gives none.
  std::vector<CarriedColumn> carried;
  std::vector<std::string> notes;     ///< How the table was read, for the log.
  std::vector<std::string> warnings;  ///< What was skipped or guessed.
};

/// Throws TableError.
SizeTable readSizes(const CellGrid& grid, const ColumnChoice& choice, const WorkingUnit& unit);

}  // namespace rectcover::tables
