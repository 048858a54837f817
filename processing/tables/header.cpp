#include "processing/tables/header.h"

#include <algorithm>
#include <charconv>
#include <span>

#include "processing/tables/column_name.h"
#include "processing/tables/numbers.h"
#include "processing/tables/side_pair.h"
#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

std::string parameterFor(ColumnRole role) {
  std::string name = nameOf(role);
  for (char& c : name) c = static_cast<char>(c - 'a' + 'A');
  return name + "_FIELD";
}

std::size_t rowsSearched(const CellGrid& grid) {
  return std::min(grid.rows().size(), kHeaderSearchRows);
}

bool holdsPair(const TableCell& cell) { return !sidesIn(cell.text).empty(); }

bool startsAsNumber(const TableCell& cell) {
  const std::optional<Numeral> numeral = parseNumeral(cell.text);
  return numeral && numeral->prefix.empty();
}

std::optional<std::size_t> columnNamed(const CellRow& row, const std::string& chosen) {
  for (const bool exactly : {true, false}) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const std::string& name = row[column].text;
      if (exactly ? name == chosen : folded(name) == folded(tidied(chosen))) return column;
    }
  }
  return {};
}

/// "3", or "field_3" and "Field3" as QGIS lists the columns of a file whose header it missed.
std::optional<std::size_t> columnNumbered(const CellGrid& grid, const std::string& chosen) {
  const std::string text = folded(chosen);
  const std::size_t start = text.starts_with("field_") ? 6 : text.starts_with("field") ? 5 : 0;
  std::size_t number = 0;
  const char* last = text.data() + text.size();
  if (std::from_chars(text.data() + start, last, number).ptr != last) return {};
  if (number < 1 || number > grid.columns()) return {};
  return number - 1;
}

/// Reads one row as if it were the header.
class HeaderReader {
 public:
  HeaderReader(const CellGrid& grid, const CellRow& row, const ColumnChoice& choice)
      : grid_(grid), row_(row), choice_(choice) {}

  struct Match {
    NameMatch fit = NameMatch::None;
    std::vector<std::size_t> columns = {};  ///< All that fit equally well.
  };

  [[nodiscard]] Match match(ColumnRole role) const {
    if (!chosen(role).empty()) {
      const std::optional<std::size_t> column = chosenColumn(role);
      return column ? Match{NameMatch::Exact, {*column}} : Match{};
    }
    Match best;
    for (std::size_t column = 0; column < row_.cells.size(); ++column) {
      const NameMatch fit = nameMatchOf(row_[column].text, role);
      if (fit == NameMatch::None || fit < best.fit || isChosen(column)) continue;
      if (fit > best.fit) best = {fit};
      best.columns.push_back(column);
    }
    return best;
  }

  /// How well the row names columns for the width and the height.
  [[nodiscard]] NameMatch fit() const {
    const Match width = match(ColumnRole::Width);
    if (width.fit == NameMatch::None) return NameMatch::None;
    const Match height = match(ColumnRole::Height);
    if (height.fit == NameMatch::None) return NameMatch::None;
    // One column may give both sides, but only if the user chose it.
    if (width.columns[0] == height.columns[0] && choice_.width.empty()) return NameMatch::None;
    for (const std::size_t column : {width.columns[0], height.columns[0]}) {
      if (row_[column].text.empty() && !row_.cells.empty()) return NameMatch::None;
      if (startsAsNumber(row_[column])) return NameMatch::None;
    }
    return std::min(width.fit, height.fit);
  }

  [[nodiscard]] Header read(std::size_t firstBodyRow, std::optional<std::size_t> pairs) const {
    Header header{row_, firstBodyRow};
    header.width = pairs ? *pairs : settle(ColumnRole::Width, header).value_or(0);
    header.height = pairs ? *pairs : settle(ColumnRole::Height, header).value_or(0);
    header.needsPairs = pairs.has_value();
    header.count = settle(ColumnRole::Count, header);
    header.cost = settle(ColumnRole::Cost, header);
    header.name = settle(ColumnRole::Name, header);
    header.unit = settle(ColumnRole::Unit, header);
    return header;
  }

  [[nodiscard]] std::string missing(ColumnRole role) const {
    std::string names;
    for (std::size_t column = 0; column < std::min<std::size_t>(row_.cells.size(), 12); ++column) {
      names += (column == 0 ? "" : ", ") + inQuotes(row_[column].text);
    }
    if (!chosen(role).empty()) {
      return grid_.about(row_, parameterFor(role) + " is " + inQuotes(chosen(role)) +
                                   ", but the columns are " + names + ". Choose one of them.");
    }
    return grid_.about(row_, "there is no " + nameOf(role) + " column among " + names +
                                 ". Head one " + inQuotes(nameOf(role)) +
                                 ", or give its name or number as " + parameterFor(role) + "." +
                                 hintOnPairs());
  }

 private:
  [[nodiscard]] std::string hintOnPairs() const {
    for (const CellRow& row : std::span(grid_.rows()).first(rowsSearched(grid_))) {
      const auto pair = std::ranges::find_if(row.cells, holdsPair);
      if (pair == row.cells.end()) continue;
      return " If " + inQuotes(pair->text) +
             " gives both sides, head its column \"size\", or give that column as both WIDTH_FIELD "
             "and HEIGHT_FIELD.";
    }
    return {};
  }

  [[nodiscard]] const std::string& chosen(ColumnRole role) const {
    static const std::string none;
    switch (role) {
      case ColumnRole::Width:
        return choice_.width;
      case ColumnRole::Height:
        return choice_.height;
      case ColumnRole::Count:
        return choice_.count;
      case ColumnRole::Cost:
        return choice_.cost;
      case ColumnRole::Name:
        return choice_.name;
      default:
        return none;
    }
  }

  [[nodiscard]] std::optional<std::size_t> chosenColumn(ColumnRole role) const {
    if (chosen(role).empty()) return {};
    if (auto column = columnNamed(row_, chosen(role))) return column;
    if (auto column = columnNumbered(grid_, chosen(role))) return column;
    // QGIS lists a title as the name of the column that it stands in.
    if (&row_ == &grid_.rows().front() || row_.cells.empty()) return {};
    return columnNamed(grid_.rows().front(), chosen(role));
  }

  [[nodiscard]] bool isChosen(std::size_t column) const {
    const auto roles = {ColumnRole::Width, ColumnRole::Height, ColumnRole::Count, ColumnRole::Cost,
                        ColumnRole::Name};
    return std::any_of(roles.begin(), roles.end(),
                       [&](ColumnRole role) { return chosenColumn(role) == column; });
  }

  std::optional<std::size_t> settle(ColumnRole role, Header& header) const {
    const auto [fit, columns] = match(role);
    if (fit == NameMatch::None && !chosen(role).empty()) throw TableError(missing(role));
    if (fit == NameMatch::None) return {};
    const std::string first = inQuotes(row_[columns[0]].text);
    if (role == ColumnRole::Name || role == ColumnRole::Unit) {
      return fit == NameMatch::Doubtful ? std::nullopt : std::optional(columns[0]);
    }
    if (fit == NameMatch::Doubtful && (role == ColumnRole::Count || role == ColumnRole::Cost)) {
      header.warnings.push_back(grid_.about("column " + first + " is not taken as the " +
                                            nameOf(role) + ". If it is that, give it as " +
                                            parameterFor(role) + "."));
      return {};
    }
    if (columns.size() > 1) {
      throw TableError(grid_.about(
          row_, "both " + first + " and " + inQuotes(row_[columns[1]].text) + " could be the " +
                    nameOf(role) + ". Rename one, or choose with " + parameterFor(role) + "."));
    }
    if (fit == NameMatch::Doubtful) {
      header.warnings.push_back(grid_.about("column " + first + " is taken as the " + nameOf(role) +
                                            ". If that is wrong, set " + parameterFor(role) + "."));
    }
    return columns[0];
  }

  const CellGrid& grid_;
  const CellRow& row_;
  const ColumnChoice& choice_;
};

/// The index of the first row below the header: 0 if numbered columns start without one.
std::optional<std::size_t> bodyStart(const CellGrid& grid, const ColumnChoice& choice) {
  const std::vector<CellRow>& rows = grid.rows();
  const std::optional<std::size_t> width = columnNumbered(grid, choice.width);
  const std::optional<std::size_t> height = columnNumbered(grid, choice.height);
  std::optional<std::size_t> start;
  NameMatch best = NameMatch::Doubtful;
  for (std::size_t i = 0; i < rowsSearched(grid); ++i) {
    if (width && height && startsAsNumber(rows[i][*width]) && startsAsNumber(rows[i][*height])) {
      return start.value_or(0);
    }
    if (width && width == height && holdsPair(rows[i][*width])) return start.value_or(0);
    const NameMatch fit = HeaderReader(grid, rows[i], choice).fit();
    // A title may mention both words, so a doubtful row yields to a better one below it.
    if (fit == NameMatch::None || (start && fit <= best)) continue;
    start = i + 1;
    best = fit;
    if (fit > NameMatch::Doubtful) break;
  }
  return start;
}

/// Where the sizes start, and the columns that are named and filled like "size" and "3 x 4".
struct PairColumns {
  std::size_t start = 0;
  std::vector<std::size_t> columns = {};
};

PairColumns pairColumns(const CellGrid& grid, const ColumnChoice& choice) {
  if (!choice.width.empty() || !choice.height.empty()) return {};
  PairColumns named;
  for (std::size_t i = 0; i < rowsSearched(grid); ++i) {
    const CellRow& row = grid.rows()[i];
    PairColumns filled = named;
    std::erase_if(filled.columns, [&](std::size_t column) { return !holdsPair(row[column]); });
    if (!filled.columns.empty()) return filled;
    // A lone "Sizes" is a title, unless the sizes follow at once.
    if (i > 0 && named.start == i && grid.rows()[i - 1].cells.size() == 1) named = {};
    // "Size, mm" is one name.
    if (grid.separator() == ',' && row.cells.size() == 2 && unitNamed(row[1].text)) continue;
    PairColumns here{i + 1};
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (pairNameOf(row[column].text).fits) here.columns.push_back(column);
    }
    if (!here.columns.empty()) named = here;
  }
  return {};
}

[[noreturn]] void refuseHeader(const CellGrid& grid, const ColumnChoice& choice) {
  if (grid.rows().empty()) {
    throw TableError(grid.about(
        "it is empty. Give it a width and a height column, with one row for each size."));
  }
  const CellRow* widest = &grid.rows().front();
  for (std::size_t i = 0; i < rowsSearched(grid); ++i) {
    const CellRow& row = grid.rows()[i];
    const HeaderReader reader(grid, row, choice);
    const bool hasWidth = reader.match(ColumnRole::Width).fit > NameMatch::Doubtful;
    const bool hasHeight = reader.match(ColumnRole::Height).fit > NameMatch::Doubtful;
    if (hasWidth != hasHeight) {
      throw TableError(reader.missing(hasWidth ? ColumnRole::Height : ColumnRole::Width));
    }
    if (row.cells.size() > widest->cells.size()) widest = &row;
  }
  throw TableError(HeaderReader(grid, *widest, choice).missing(ColumnRole::Width));
}

}  // namespace

bool Header::uses(std::size_t column) const {
  return column == width || column == height || column == count || column == cost ||
         column == name || column == unit;
}

SideColumns sideColumnsOf(const CellGrid& grid, const ColumnChoice& choice) {
  const std::optional<std::size_t> start = bodyStart(grid, choice);
  if (!start) {
    return pairColumns(grid, choice).columns.empty() ? SideColumns::None : SideColumns::Paired;
  }
  const HeaderReader reader(grid, leadingRow(grid, choice), choice);
  const std::vector<std::size_t> width = reader.match(ColumnRole::Width).columns;
  const bool paired = !width.empty() && width == reader.match(ColumnRole::Height).columns &&
                      *start < grid.rows().size() && holdsPair(grid.rows()[*start][width[0]]);
  return paired ? SideColumns::Paired : SideColumns::Plain;
}

const CellRow& leadingRow(const CellGrid& grid, const ColumnChoice& choice) {
  const std::optional<std::size_t> start = bodyStart(grid, choice);
  return grid
      .rows()[std::max<std::size_t>(start ? *start : pairColumns(grid, choice).start, 1) - 1];
}

Header findHeader(const CellGrid& grid, const ColumnChoice& choice) {
  if (const std::optional<std::size_t> start = bodyStart(grid, choice)) {
    const CellRow none;
    return HeaderReader(grid, *start == 0 ? none : grid.rows()[*start - 1], choice)
        .read(*start, {});
  }
  const auto [start, columns] = pairColumns(grid, choice);
  if (columns.empty()) refuseHeader(grid, choice);
  const CellRow& names = grid.rows()[start - 1];
  if (columns.size() > 1) {
    throw TableError(grid.about(
        names,
        "both " + inQuotes(names[columns[0]].text) + " and " + inQuotes(names[columns[1]].text) +
            " could be the size. Rename one, or give one as both WIDTH_FIELD and HEIGHT_FIELD."));
  }
  return HeaderReader(grid, names, choice).read(start, columns[0]);
}

}  // namespace rectcover::tables
