// Finds a table's header, and the part that each column plays.
#pragma once

#include <cstdint>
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
  std::size_t height = 0;   ///< The same as `width` for squares, and for cells such as "3 x 4".
  bool needsPairs = false;  ///< That one column is not the user's choice, so it gives no squares.
  std::optional<std::size_t> count = {};
  std::optional<std::size_t> cost = {};
  std::optional<std::size_t> name = {};
  std::optional<std::size_t> unit = {};
  std::vector<std::string> warnings = {};

  [[nodiscard]] bool uses(std::size_t column) const;
};

/// How a table gives the sides, the least certain way first.
enum class SideColumns : std::uint8_t {
  None,
  Paired,  ///< One column holds cells such as "3 x 4".
  Plain,   ///< Each side has a cell.
};

SideColumns sideColumnsOf(const CellGrid& grid, const ColumnChoice& choice);

/// The header's row, or the first if numbered columns start without one. The sides must be found.
const CellRow& leadingRow(const CellGrid& grid, const ColumnChoice& choice);

/// Throws TableError if there is none, or if it is ambiguous.
Header findHeader(const CellGrid& grid, const ColumnChoice& choice);

}  // namespace rectcover::tables
