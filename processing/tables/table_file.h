// Reads text files and workbooks directly, because QGIS misreads many ordinary ones.
#pragma once

#include <string>

#include "processing/tables/cell_grid.h"
#include "processing/tables/header.h"

namespace rectcover::tables {

struct TableFile {
  std::string path;
  std::string sheet = {};     ///< Blank means the one sheet that holds sizes.
  std::string encoding = {};  ///< Blank means that it is detected.
};

/// Whether the path's extension is that of a text table or a workbook.
bool isTableFile(const std::string& path);

/// Throws TableError.
CellGrid readTableFile(const TableFile& file, const ColumnChoice& choice);

}  // namespace rectcover::tables
