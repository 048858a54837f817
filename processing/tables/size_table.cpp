#include "processing/tables/size_table.h"

#include <algorithm>
#include <cmath>

#include "processing/tables/body.h"
#include "processing/tables/cell_reader.h"
#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

CarriedColumn::Type typeOf(const std::vector<TableCell>& cells) {
  constexpr double kLargestExactInteger = 9007199254740991;
  auto type = CarriedColumn::Type::Integer;
  bool anyNumber = false;
  for (const TableCell& cell : cells) {
    if (cell.text.empty()) continue;
    if (!cell.number) return CarriedColumn::Type::Text;
    anyNumber = true;
    if (*cell.number != std::floor(*cell.number) || std::abs(*cell.number) > kLargestExactInteger) {
      type = CarriedColumn::Type::Real;
    }
  }
  return anyNumber ? type : CarriedColumn::Type::Text;
}

std::vector<CarriedColumn> carriedColumns(const CellGrid& grid, const Header& header,
                                          const std::vector<const CellRow*>& rows) {
  std::vector<CarriedColumn> columns;
  for (std::size_t index = 0; index < grid.columns(); ++index) {
    if (header.uses(index)) continue;
    CarriedColumn column{header.names[index].text};
    for (const CellRow* row : rows) column.cells.push_back((*row)[index]);
    if (column.name.empty()) {
      const auto blank = [](const TableCell& cell) { return cell.text.empty(); };
      if (std::all_of(column.cells.begin(), column.cells.end(), blank)) continue;
      column.name = "column_" + std::to_string(index + 1);
    }
    if (grid.origin() == CellGrid::Origin::Layer) column.type = typeOf(column.cells);
    columns.push_back(std::move(column));
  }
  return columns;
}

bool mayBeCounts(const CarriedColumn& column) {
  const std::vector<std::string> words = wordsOf(column.name);
  if (!words.empty() && isOneOf(words.back(), "id fid objectid index code")) return false;
  const auto isCount = [](const TableCell& cell) {
    const bool digits = !cell.text.empty() && !cell.text.starts_with('0') &&
                        std::all_of(cell.text.begin(), cell.text.end(), isDigit);
    return digits || folded(cell.text) == "unlimited";
  };
  return std::all_of(column.cells.begin(), column.cells.end(), isCount);
}

std::string summaryOf(const Header& header, std::size_t sizes) {
  const auto name = [&](std::size_t column) {
    const std::string& text = header.names[column].text;
    return text.empty() ? "column " + std::to_string(column + 1) : inQuotes(text);
  };
  return std::to_string(sizes) + (sizes == 1 ? " size" : " sizes") + ", with the width from " +
         name(header.width) + ", the height from " + name(header.height) +
         (header.count ? ", the count from " + name(*header.count) : ", one of each") +
         (header.cost ? ", the cost from " + name(*header.cost) : "") +
         (header.firstBodyRow > 1 ? "; the rows above the header are skipped." : ".");
}

/// Warns of the two ways in which every count can become 1 against the user's will.
void warnOfLostCounts(const CellGrid& grid, const Header& header,
                      const std::vector<const CellRow*>& rows, SizeTable& table) {
  const std::string effect = "there is one rectangle of each size. ";
  if (header.count) {
    const auto blank = [&](const CellRow* row) { return (*row)[*header.count].text.empty(); };
    if (grid.origin() != CellGrid::Origin::Workbook ||
        !std::all_of(rows.begin(), rows.end(), blank))
      return;
    table.warnings.push_back(grid.about(
        effect + "If the counts are formulas, open and save the workbook to store their values."));
    return;
  }
  const auto counts = std::find_if(table.carried.begin(), table.carried.end(), mayBeCounts);
  if (counts == table.carried.end()) return;
  table.warnings.push_back(grid.about(effect + "If column " + inQuotes(counts->name) +
                                      " holds their counts, give it as COUNT_FIELD."));
}

void capWarnings(const CellGrid& grid, std::vector<std::string>& warnings) {
  constexpr std::size_t kMostShown = 20;
  if (warnings.size() <= kMostShown) return;
  const std::size_t more = warnings.size() - kMostShown;
  warnings.resize(kMostShown);
  warnings.push_back(grid.about(std::to_string(more) + " more rows are skipped."));
}

}  // namespace

SizeTable readSizes(const CellGrid& grid, const ColumnChoice& choice, const WorkingUnit& unit) {
  const Header header = findHeader(grid, choice);
  Body body = findBody(grid, header);
  if (body.sizes.size() > kMaxSizes) {
    throw TableError(grid.about("there are " + std::to_string(body.sizes.size()) +
                                " sizes, and the limit is " + std::to_string(kMaxSizes) +
                                ". Merge equal sizes into one row with a count."));
  }

  SizeTable table;
  CellReader reader(grid, header, body, unit);
  std::vector<const CellRow*> kept;
  for (const CellRow* row : body.sizes) {
    const Size size = reader.read(*row);
    if (size.count == 0) {
      body.warnings.push_back(grid.about(*row, "the count is 0, so this size is skipped."));
      continue;
    }
    kept.push_back(row);
    table.sizes.push_back(size);
    table.names.push_back(header.name ? (*row)[*header.name].text : "");
  }
  if (kept.empty()) {
    throw TableError(grid.about("there are no sizes. Add a row with a width, a height and a count "
                                "above 0, and check any filter or selection.") +
                     (body.warnings.empty() ? "" : " " + body.warnings.front()));
  }
  table.carried = carriedColumns(grid, header, kept);
  table.notes.push_back(grid.about(summaryOf(header, kept.size())));

  capWarnings(grid, body.warnings);
  for (const auto& part : {grid.warnings(), header.warnings, body.warnings, reader.warnings()}) {
    table.warnings.insert(table.warnings.end(), part.begin(), part.end());
  }
  warnOfLostCounts(grid, header, kept, table);
  return table;
}

}  // namespace rectcover::tables
