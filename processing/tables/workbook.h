// Spreadsheets, through GDAL.
#pragma once

#include <string>
#include <vector>

#include "processing/tables/grid.h"

namespace rectcover::tables {

struct Sheet {
  std::string name;
  Grid grid;
};

/// Every sheet of an xlsx, ods or xls file, or only the one named. Throws TableError.
std::vector<Sheet> readWorkbook(const std::string& path, const std::string& onlySheet);

}  // namespace rectcover::tables
