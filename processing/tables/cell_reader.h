// Turns the cells of one row into a size: decimal marks, units, counts and costs.
#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "processing/tables/body.h"
#include "processing/tables/column_name.h"
#include "processing/tables/numbers.h"
#include "rectcover/solver.h"

namespace rectcover::tables {

class CellReader {
 public:
  /// Looks through the whole table for its decimal mark and its units. Keeps the references.
  CellReader(const CellGrid& grid, const Header& header, const Body& body,
             const WorkingUnit& working);

  /// Throws TableError.
  Size read(const CellRow& row);

  /// One for each kind of doubt, at the first row that raised it.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  enum class Doubt { DecimalMark, RemarkUnit, MissingUnit, NoCrs, BlankCost };

  struct Length {
    double value = 0;
    std::optional<Unit> unit = {};
  };

  [[nodiscard]] std::optional<Unit> columnUnit(std::size_t column, const Body& body);
  [[nodiscard]] std::optional<Unit> remarkUnit(const Body& body);
  [[nodiscard]] std::optional<Unit> rowUnit(const CellRow& row) const;
  [[nodiscard]] std::array<TableCell, 2> sides(const CellRow& row) const;
  std::optional<Numeral> number(const CellRow& row, const TableCell& cell, ColumnRole role);
  Length length(const CellRow& row, const TableCell& cell, ColumnRole role,
                std::optional<Unit> unit);
  double convert(const CellRow& row, const Length& length);
  std::optional<std::size_t> count(const CellRow& row, std::size_t column);
  std::optional<double> cost(const CellRow& row, std::size_t column);
  void warnOnce(Doubt doubt, const CellRow& row, const std::string& message);
  [[noreturn]] void refuse(const CellRow& row, const std::string& message) const;

  const CellGrid& grid_;
  const Header& header_;
  const WorkingUnit& working_;
  std::set<char> decimalMarks_;  ///< Those that unambiguous numbers use.
  PairName pairName_;            ///< Of the one column that gives both sides, if one does.
  std::optional<Unit> widthUnit_;
  std::optional<Unit> heightUnit_;
  std::optional<Unit> unitWithoutCrs_;
  bool sawBareLength_ = false;
  bool sawConversion_ = false;
  bool hasCosts_ = false;
  std::string currency_;
  std::set<Doubt> doubts_;
  std::vector<std::string> warnings_;
};

}  // namespace rectcover::tables
