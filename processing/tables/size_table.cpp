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
  std::string sides =
      "the width from " + name(header.width) + ", the height from " + name(header.height);
  if (header.width == header.height) {
    const bool heightFirst = pairNameOf(header.names[header.width].text).heightFirst;
    sides = (heightFirst ? "height × width from " : "width × height from ") + name(header.width);
  }
  return std::to_string(sizes) + (sizes == 1 ? " size" : " sizes") + ", with " + sides +
         (header.count ? ", the count from " + name(*header.count) : "") +
         (header.cost ? ", the cost from " + name(*header.cost) : "") +
         (header.firstBodyRow > 1 ? "; the rows above the header are skipped." : ".");
}

/// Says where a count is 1 because the table gives none, and how to give one.
void tellOfMissingCounts(const CellGrid& grid, const Header& header,
                         const std::vector<const CellRow*>& rows, SizeTable& table) {
  const auto blanks = static_cast<std::size_t>(std::ranges::count_if(rows, [&](const CellRow* row) {
    return !header.count || (*row)[*header.count].text.empty();
  }));
  if (blanks == 0) return;
  std::string message =
      header.count
          ? "the count is blank in " + std::to_string(blanks) + (blanks == 1 ? " row" : " rows") +
                ", so only one rectangle of each such size is taken. For more, write"
          : "there is no count column, so only one rectangle of each size is taken. For "
            "more, add a column \"count\" with";
  message += " a number or \"unlimited\".";

  std::string doubt;
  const auto counts = std::ranges::find_if(table.carried, mayBeCounts);
  if (!header.count && counts != table.carried.end()) {
    doubt = " If column " + inQuotes(counts->name) + " holds the counts, give it as COUNT_FIELD.";
  } else if (header.count && blanks == rows.size() && grid.origin() == CellGrid::Origin::Workbook) {
    doubt = " If the counts are formulas, open and save the workbook to store their values.";
  }
  // A list of pieces in stock may well mean one of each. A price list seldom does.
  const bool isPriceList = header.cost && blanks == rows.size();
  (isPriceList || !doubt.empty() ? table.warnings : table.notes)
      .push_back(grid.about(message + doubt));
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
  tellOfMissingCounts(grid, header, kept, table);
  return table;
}

}  // namespace rectcover::tables
