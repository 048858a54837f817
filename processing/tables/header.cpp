#include "processing/tables/header.h"

#include <algorithm>
#include <charconv>

#include "processing/tables/column_name.h"
#include "processing/tables/numbers.h"
#include "processing/tables/text.h"

namespace rectcover::tables {
namespace {

std::string parameterFor(ColumnRole role) {
  std::string name = nameOf(role);
  for (char& c : name) c = static_cast<char>(c - 'a' + 'A');
  return name + "_FIELD";
}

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

  [[nodiscard]] Header read(std::size_t firstBodyRow) const {
    Header header{row_, firstBodyRow};
    header.width = settle(ColumnRole::Width, header).value_or(0);
    header.height = settle(ColumnRole::Height, header).value_or(0);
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
                                 ", or give its name or number as " + parameterFor(role) + ".");
  }

 private:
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

std::size_t rowsSearched(const CellGrid& grid) {
  return std::min(grid.rows().size(), kHeaderSearchRows);
}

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
    const NameMatch fit = HeaderReader(grid, rows[i], choice).fit();
    // A title may mention both words, so a doubtful row yields to a better one below it.
    if (fit == NameMatch::None || (start && fit <= best)) continue;
    start = i + 1;
    best = fit;
    if (fit > NameMatch::Doubtful) break;
  }
  return start;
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

bool hasHeader(const CellGrid& grid, const ColumnChoice& choice) {
  return bodyStart(grid, choice).has_value();
}

Header findHeader(const CellGrid& grid, const ColumnChoice& choice) {
  const std::optional<std::size_t> start = bodyStart(grid, choice);
  if (!start) refuseHeader(grid, choice);
  const CellRow none;
  return HeaderReader(grid, *start == 0 ? none : grid.rows()[*start - 1], choice).read(*start);
}

}  // namespace rectcover::tables
