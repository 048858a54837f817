#include "processing/tables/body.h"

#include <algorithm>
#include <cmath>

#include "processing/tables/numbers.h"
#include "processing/tables/side_pair.h"
#include "processing/tables/text.h"
#include "processing/tables/units.h"

namespace rectcover::tables {
namespace {

constexpr std::string_view kTotalWords =
    "total totals subtotal sum average mean summe gesamt gesamtsumme zwischensumme somme totaux "
    "suma totale totaal razem итого всего 合计 总计 合計 σ";

bool isFilled(const TableCell& cell) { return !cell.text.empty(); }

const TableCell& firstFilled(const CellRow& row) {
  return *std::find_if(row.cells.begin(), row.cells.end(), isFilled);
}

bool hasDigit(const TableCell& cell) {
  const std::string text = folded(cell.text);
  return std::any_of(text.begin(), text.end(), isDigit);
}

bool repeatsHeader(const CellRow& row, const Header& header) {
  return std::equal(row.cells.begin(), row.cells.end(), header.names.cells.begin(),
                    header.names.cells.end(),
                    [](const TableCell& a, const TableCell& b) { return a.text == b.text; });
}

bool isUnitsRow(const CellRow& row, const Header& header) {
  const auto isUnit = [](const TableCell& cell) {
    return unitNamed(cell.text) || cell.text == "-";
  };
  return isUnit(row[header.width]) && isUnit(row[header.height]);
}

/// A comment, a code fence, a Markdown rule, or words that stand alone in their row.
bool isRemark(const CellRow& row, const Header& header) {
  const std::string& text = firstFilled(row).text;
  const bool sized = hasDigit(row[header.width]) && hasDigit(row[header.height]);
  if (row[0].text.starts_with("# ")) return true;
  if (text.starts_with("---") || text.starts_with(":--")) return !sized;
  if (std::count_if(row.cells.begin(), row.cells.end(), isFilled) > 1) return false;
  if (header.width == header.height && !sidesIn(text).empty()) return false;
  const std::optional<Numeral> numeral = parseNumeral(text);
  return !isDigit(text.front()) && !(numeral && numeral->prefix.empty());
}

/// Running sums of the rows taken as sizes. "1,200" is summed both as 1.2 and as 1200.
class ColumnSums {
 public:
  explicit ColumnSums(std::size_t columns) : sums_(columns) {}

  void add(const CellRow& row, const Header& header) {
    ++rows_;
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (!header.uses(column)) continue;
      const Readings readings = readingsOf(row[column]);
      sums_[column].decimal += readings.decimal;
      sums_[column].thousands += readings.thousands;
    }
  }

  [[nodiscard]] bool areIn(const CellRow& row, std::optional<std::size_t> column) const {
    if (!column || rows_ < 2) return false;
    const auto equal = [](double a, double b) { return a > 0 && std::abs(a - b) <= 1e-9 * a; };
    const Readings readings = readingsOf(row[*column]);
    return equal(readings.decimal, sums_[*column].decimal) ||
           equal(readings.thousands, sums_[*column].thousands);
  }

 private:
  struct Readings {
    double decimal = 0;
    double thousands = 0;
  };

  static Readings readingsOf(const TableCell& cell) {
    if (cell.number) return {*cell.number, *cell.number};
    const Numeral numeral = parseNumeral(cell.text).value_or(Numeral{});
    return {numeral.value, numeral.ambiguous ? numeral.asThousands : numeral.value};
  }

  std::vector<Readings> sums_;
  std::size_t rows_ = 0;
};

/// "Total" and "Grand total:" always mark a row of totals. A name such as "Total station" does so
/// only if the row holds the sums.
bool isLabelledTotal(const CellRow& row, const Header& header, const ColumnSums& sums) {
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const std::vector<std::string> words = wordsOf(row[column].text);
    const auto isTotalWord = [](const std::string& word) { return isOneOf(word, kTotalWords); };
    if (std::none_of(words.begin(), words.end(), isTotalWord)) continue;

    const bool isLabel = column == header.name || &row[column] == &firstFilled(row);
    const bool plain = words.size() == 1 || (words.size() == 2 && isOneOf(words[0], "grand sub"));
    const bool sized = hasDigit(row[header.width]) && hasDigit(row[header.height]);
    if ((isLabel && plain) || !sized) return true;
    if (sums.areIn(row, header.width) && sums.areIn(row, header.height)) return true;
  }
  return false;
}

/// Whether the last row is a total without a label. Sums of the sides alone do not prove it, as
/// the sizes 1, 2 and 3 show.
bool isUnlabelledTotal(const CellGrid& grid, const CellRow& row, const Header& header,
                       const ColumnSums& sums, Body& body) {
  if (!sums.areIn(row, header.width) || !sums.areIn(row, header.height)) return false;
  const bool othersSum = sums.areIn(row, header.count) || sums.areIn(row, header.cost);
  if (header.name) {
    const auto named = [&](const CellRow* other) { return isFilled((*other)[*header.name]); };
    if (!named(&row) && std::all_of(body.sizes.begin(), body.sizes.end(), named)) return true;
  }
  if (othersSum) {
    throw TableError(grid.about(row,
                                "this last row holds the sums of the rows above. If it is a "
                                "total, remove it; if it is a size, move it up."));
  }
  body.warnings.push_back(grid.about(row,
                                     "this last row is taken as a size, though its sides are the "
                                     "sums of those above. If it is a total, remove it."));
  return false;
}

/// Refuses a row whose cells have shifted: by a separator inside a value, or by a blank cell in a
/// table that is separated by spaces.
void checkCellCount(const CellGrid& grid, const CellRow& row, const Header& header) {
  if (grid.origin() != CellGrid::Origin::Text) return;
  const CellRow& pattern = header.names.cells.empty() ? grid.rows().front() : header.names;
  const std::size_t expected = pattern.cells.size();
  const bool spaced = grid.separator() == ' ';
  if (spaced ? row.cells.size() == expected : row.cells.size() <= expected) return;
  throw TableError(grid.about(
      row, "there are " + std::to_string(row.cells.size()) + " cells, but " +
               std::to_string(expected) + " columns have names. " +
               (spaced ? "Separate the cells with commas or tabs."
                       : "Name every column, and put quotation marks round any value that holds " +
                             inQuotes(std::string(1, grid.separator())) + ".")));
}

}  // namespace

Body findBody(const CellGrid& grid, const Header& header) {
  Body body;
  const std::vector<CellRow>& rows = grid.rows();
  for (std::size_t i = 0; i + 1 < header.firstBodyRow; ++i) body.remarks.push_back(&rows[i]);
  const auto skip = [&](const CellRow& row, const std::string& why) {
    body.warnings.push_back(
        grid.about(row, inQuotes(firstFilled(row).text) + " is skipped " + why));
  };

  std::size_t last = rows.size() - 1;
  while (last > header.firstBodyRow && isRemark(rows[last], header)) --last;

  ColumnSums sums(grid.columns());
  for (std::size_t i = header.firstBodyRow; i < rows.size(); ++i) {
    const CellRow& row = rows[i];
    if (i == header.firstBodyRow && isUnitsRow(row, header)) {
      body.units = &row;
    } else if (repeatsHeader(row, header)) {
      skip(row, "with its row, which repeats the header.");
    } else if (isRemark(row, header)) {
      body.remarks.push_back(&row);
      skip(row, "as a remark. A size needs a width and a height, and no \"# \" before it.");
    } else if (isLabelledTotal(row, header, sums) ||
               (i == last && isUnlabelledTotal(grid, row, header, sums, body))) {
      skip(row, "with its row, as a total. If it is a size, give it another name.");
    } else {
      checkCellCount(grid, row, header);
      sums.add(row, header);
      body.sizes.push_back(&row);
    }
  }
  return body;
}

}  // namespace rectcover::tables
