// The raw cells of a table, in one form for text files, workbooks and layers.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace rectcover::tables {

/// Larger tables are refused, as are those with more than kMaxSizes sizes.
inline constexpr std::size_t kMaxColumns = 1000;
inline constexpr std::size_t kMaxCells = 5'000'000;
inline constexpr std::size_t kMaxFileBytes = 50'000'000;

struct TableCell {
  std::string text = {};              ///< UTF-8. Empty for a blank cell.
  std::optional<double> number = {};  ///< Set where the source stores a number and not its text.
};

struct CellRow {
  std::size_t number = 0;  ///< As the user would count it, for messages.
  std::vector<TableCell> cells = {};

  /// A blank cell past the row's end.
  [[nodiscard]] const TableCell& operator[](std::size_t column) const;
};

/// The table cannot be read. The text names the source, the row and the cure.
class TableError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class CellGrid {
 public:
  enum class Origin { Text, Workbook, Layer };

  CellGrid() = default;
  /// `source` is the file or layer, for messages.
  CellGrid(std::string source, Origin origin, char separator = 0);

  /// Tidies the cells, and drops blank ones at the end and blank rows. Throws past the limits.
  void append(CellRow row);
  void warn(const std::string& warning) { warnings_.push_back(about(warning)); }

  [[nodiscard]] const std::vector<CellRow>& rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] Origin origin() const { return origin_; }
  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// The message, led by the source and the row.
  [[nodiscard]] std::string about(const std::string& message) const;
  [[nodiscard]] std::string about(const CellRow& row, const std::string& message) const;

 private:
  std::string source_;
  Origin origin_ = Origin::Text;
  char separator_ = 0;
  std::vector<CellRow> rows_;
  std::size_t columns_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace rectcover::tables
