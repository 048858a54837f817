// CSV, TSV and their kin.
#pragma once

#include <string>
#include <string_view>

#include "processing/tables/cell_grid.h"
#include "processing/tables/header.h"

namespace rectcover::tables {

/// Decodes the bytes and splits them at the separator that reveals a header. Throws TableError.
CellGrid readDelimited(std::string_view bytes, const std::string& source,
                       const ColumnChoice& choice, const std::string& encoding = {});

}  // namespace rectcover::tables
