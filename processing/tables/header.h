// Finds a table's header, and the part that each column plays.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "processing/tables/cell_grid.h"

namespace rectcover::tables {

/// How far down a header is looked for, in rows that are not blank.
inline constexpr std::size_t kHeaderSearchRows = 50;

/// The columns that the user has named or numbered. A blank leaves the column to be guessed.
struct ColumnChoice {
  std::string width = {};
  std::string height = {};
  std::string count = {};
  std::string cost = {};
  std::string name = {};
};

struct Header {
  CellRow names;                 ///< No cells if the table has no header.
  std::size_t firstBodyRow = 0;  ///< An index into the grid's rows.
  std::size_t width = 0;
  std::size_t height = 0;
  std::optional<std::size_t> count = {};
  std::optional<std::size_t> cost = {};
  std::optional<std::size_t> name = {};
  std::optional<std::size_t> unit = {};
  std::vector<std::string> warnings = {};

  [[nodiscard]] bool uses(std::size_t column) const;
};

bool hasHeader(const CellGrid& grid, const ColumnChoice& choice);

/// Throws TableError if there is none, or if it is ambiguous.
Header findHeader(const CellGrid& grid, const ColumnChoice& choice);

}  // namespace rectcover::tables
