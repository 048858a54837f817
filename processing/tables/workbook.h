// Spreadsheets, through GDAL.
#pragma once

#include <string>
#include <vector>

#include "processing/tables/cell_grid.h"

namespace rectcover::tables {

struct Worksheet {
  std::string name;
  CellGrid grid;
};

/// Every sheet of an xlsx, ods or xls file, or only the one named. Throws TableError.
std::vector<Worksheet> readWorkbook(const std::string& path, const std::string& onlySheet);

}  // namespace rectcover::tables
