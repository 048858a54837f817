// A table's cells before they mean anything: what every kind of source is turned into.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace rectcover::tables {

struct Cell {
  std::string text = {};              ///< UTF-8. Empty for a blank cell.
  std::optional<double> number = {};  ///< Set where the source stores a number and not its text.
};

struct Row {
  std::size_t number = 0;  ///< As the user would count it, for messages.
  std::vector<Cell> cells = {};
};

struct Grid {
  std::string source = {};  ///< The file or layer, for messages.
  std::vector<Row> rows = {};
};

/// The table cannot be read. The text names the source, the row and the cure.
class TableError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace rectcover::tables
