#include "processing/tables/cell_grid.h"

#include <algorithm>
#include <utility>

#include "processing/tables/text.h"
#include "rectcover/solver.h"

namespace rectcover::tables {

const TableCell& CellRow::operator[](std::size_t column) const {
  static const TableCell blank;
  return column < cells.size() ? cells[column] : blank;
}

CellGrid::CellGrid(std::string source, Origin origin, char separator)
    : source_(std::move(source)), origin_(origin), separator_(separator) {}

void CellGrid::append(CellRow row) {
  for (TableCell& cell : row.cells) cell.text = tidied(cell.text);
  while (!row.cells.empty() && row.cells.back().text.empty()) row.cells.pop_back();
  if (row.cells.empty()) return;
  row.cells.shrink_to_fit();

  // Titles, headers and totals do not count as sizes, so the exact limit is tested later.
  constexpr std::size_t kSpareRows = 1000;
  if (rows_.size() >= kMaxSizes + kSpareRows) {
    throw TableError(about("there are more than " + std::to_string(kMaxSizes) +
                           " rows, the limit. Check that this is the table of sizes, and merge "
                           "equal sizes into one row with a count."));
  }
  columns_ = std::max(columns_, row.cells.size());
  if (columns_ > kMaxColumns || columns_ * (rows_.size() + 1) > kMaxCells) {
    throw TableError(about(row, "the table passes the limit of " + std::to_string(kMaxColumns) +
                                    " columns or " + std::to_string(kMaxCells) +
                                    " cells. Remove the columns that you do not need."));
  }
  rows_.push_back(std::move(row));
}

std::string CellGrid::about(const std::string& message) const {
  return "Size table " + source_ + ": " + message;
}

std::string CellGrid::about(const CellRow& row, const std::string& message) const {
  const char* noun = origin_ == Origin::Text    ? "line"
                     : origin_ == Origin::Layer ? "feature"
                                                : "row";
  if (row.number == 0) return about(message);
  return "Size table " + source_ + ", " + noun + " " + std::to_string(row.number) + ": " + message;
}

}  // namespace rectcover::tables
