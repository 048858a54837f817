// A box filter on rasters, which takes the same time for a window of any size.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/methods/raster/raster.h"

namespace rectcover::raster {

/// Sums of values over a sliding window. `Sum` is unsigned, so that a sum is exact if it fits, even
/// where the running totals wrap round.
template <typename Sum>
class WindowSums {
 public:
  /// A window is named by its upper right cell, or else by its lower left one. Calls `visit` with
  /// each run of `windows` and the running totals along it: the sum over the run's window i is
  /// totals[i + window.x] - totals[i]. `valueAt` gives the value for a place in `cells`.
  template <typename ValueAt, typename Visit>
  void slide(const Raster& cells, ValueAt valueAt, const Raster& windows, Span window,
             bool upperRight, Visit visit) {
    const auto width = static_cast<std::size_t>(window.x);
    const auto height = static_cast<std::int32_t>(window.y);
    const std::size_t left = upperRight ? width - 1 : 0;
    const std::int32_t ahead = upperRight ? 0 : height - 1;
    columns_.assign(static_cast<std::size_t>(std::max(cells.columns(), windows.columns())) + width,
                    0);
    totals_.assign(columns_.size() + 1, 0);
    for (std::int32_t top = 0; top < windows.rows() + ahead; ++top) {
      for (const CellRun run : cells.runsOf(top)) {
        Sum* const sums = &columns_[left + static_cast<std::size_t>(run.first)];
        for (std::size_t i = 0; i < run.length(); ++i) sums[i] += valueAt(run.place + i);
      }
      for (const CellRun run : cells.runsOf(top - height)) {
        Sum* const sums = &columns_[left + static_cast<std::size_t>(run.first)];
        for (std::size_t i = 0; i < run.length(); ++i) sums[i] -= valueAt(run.place + i);
      }
      for (const CellRun run : windows.runsOf(top - ahead)) {
        addUp(&columns_[static_cast<std::size_t>(run.first)], run.length() + width - 1);
        visit(top - ahead, run, totals_.data());
      }
    }
  }

 private:
  void addUp(const Sum* sums, std::size_t count) {
    Sum* const totals = totals_.data() + 1;
    Sum total = 0;
    std::size_t i = 0;
    // Four at a time, since the loop's own bookkeeping would take most of the time.
    for (; i + 4 <= count; i += 4) {
      totals[i] = total += sums[i];
      totals[i + 1] = total += sums[i + 1];
      totals[i + 2] = total += sums[i + 2];
      totals[i + 3] = total += sums[i + 3];
    }
    for (; i < count; ++i) totals[i] = total += sums[i];
  }

  std::vector<Sum> columns_;
  std::vector<Sum> totals_;
};

}  // namespace rectcover::raster
