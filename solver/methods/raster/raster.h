#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "solver/base/grid_point.h"

namespace rectcover::raster {

/// The cells of a row from `first` to before `end`.
struct CellRun {
  std::int32_t first = 0;
  std::int32_t end = 0;
  std::uint32_t place = 0;  ///< Of its first cell, in a list of all the raster's cells.

  [[nodiscard]] std::size_t length() const { return static_cast<std::size_t>(end - first); }
};

/// A set of cells, run-length encoded. Rows and columns count from 0.
class Raster {
 public:
  /// Cells must come row by row, and runs by their first cell. Runs that meet are joined.
  void add(std::int32_t row, std::int32_t first, std::int32_t end);

  /// Empty for a row that is out of range.
  [[nodiscard]] std::span<const CellRun> runsOf(std::int32_t row) const;
  [[nodiscard]] std::int32_t rows() const { return static_cast<std::int32_t>(firstRun_.size()); }
  [[nodiscard]] std::int32_t columns() const { return columns_; }
  [[nodiscard]] std::size_t cells() const {
    return runs_.empty() ? 0 : runs_.back().place + runs_.back().length();
  }
  [[nodiscard]] std::size_t runCount() const { return runs_.size(); }

  [[nodiscard]] std::optional<std::size_t> placeOf(GridPoint cell) const;
  /// Calls `visit` with each cell and its place.
  template <typename Visit>
  void forEach(Visit visit) const {
    for (std::int32_t row = 0; row < rows(); ++row) {
      for (const CellRun run : runsOf(row)) {
        for (std::int32_t column = run.first; column < run.end; ++column)
          visit(GridPoint{column, row}, run.place + static_cast<std::size_t>(column - run.first));
      }
    }
  }

  /// The upper right cells of all windows of so many columns and rows that hold one of these cells.
  [[nodiscard]] Raster dilated(Span window) const;
  /// The same for the windows that have such a cell in their top row and in their right column. Any
  /// other can slide into one of these and lose nothing.
  [[nodiscard]] Raster touchingWindows(Span window) const;
  /// Splits the cells so that no such window holds cells of two parts. Each part is moved to the
  /// origin, and comes with the cell that its origin was.
  [[nodiscard]] std::vector<std::pair<GridPoint, Raster>> partsApart(Span window) const;

 private:
  std::vector<CellRun> runs_;
  std::vector<std::uint32_t> firstRun_;  ///< For each row.
  std::int32_t columns_ = 0;
};

}  // namespace rectcover::raster
