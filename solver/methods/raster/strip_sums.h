// The box filter of the relaxation. Unlike WindowSums it is made for speed, and proves nothing.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "solver/base/lanes.h"
#include "solver/methods/raster/strips.h"

namespace rectcover::raster {

/// Fixed point keeps the running sums free of drift. It leaves room for sums up to 64.
inline constexpr float kFixedOne = 0x1p25F;

/// Sums values over a sliding window, strip by strip.
class StripSums {
 public:
  /// The windows are named by their upper right cells, or else by their lower left ones. The first
  /// three arguments must outlive this object.
  StripSums(const Strips& cells, const std::vector<float>& values, const Strips& windows,
            Span window, bool upperRight)
      : cells_(cells),
        values_(values.data()),
        windows_(windows),
        width_(static_cast<std::size_t>(window.x)),
        height_(static_cast<std::int32_t>(window.y)),
        right_(upperRight ? 0 : width_ - 1),
        above_(upperRight ? 0 : height_ - 1),
        padding_(roundedUp(width_)),
        columns_(std::max(cells.columns(), windows.columns()) + 2 * padding_),
        totals_(columns_.size()) {}

  /// Adds the sum of each window of a strip to `sums`, which begins with that strip's first run.
  /// The strips must come in order.
  template <typename Lanes>
  void addTo(std::uint32_t* sums, std::int32_t strip) {
    const std::span<const CellRun> runs = windows_.runsOf(strip);
    for (std::int32_t row = 0; row < windows_.height() && !runs.empty(); ++row) {
      riseTo<Lanes>(strip * windows_.height() + row + above_);
      for (const CellRun run : runs)
        addAlong<Lanes>(run, sums + (windows_.placeOf(run, row) - windows_.placeOf(runs.front())));
    }
  }

 private:
  static std::size_t roundedUp(std::size_t columns) {
    return (columns + kMostLanes - 1) / kMostLanes * kMostLanes;
  }

  /// Makes each column's sum that of the rows of a window with this top row.
  template <typename Lanes>
  void riseTo(std::int32_t top) {
    for (; lowest_ <= std::min(top - height_, next_ - 1); ++lowest_) addRow<Lanes, false>(lowest_);
    lowest_ = std::max(lowest_, top - height_ + 1);
    for (next_ = std::max(next_, lowest_); next_ <= top; ++next_) addRow<Lanes, true>(next_);
  }

  template <typename Lanes, bool Adds>
  void addRow(std::int32_t row) {
    using Words = typename Lanes::Words;
    const std::int32_t strip = row / cells_.height();
    const std::span<const CellRun> runs = cells_.runsOf(strip);
    const std::size_t ahead = Adds && !runs.empty() ? cells_.lookAheadOf(strip) : 0;
    for (const CellRun run : runs) {
      const float* const values = values_ + cells_.placeOf(run, row % cells_.height());
      std::uint32_t* const sums = &columns_[padding_ + static_cast<std::size_t>(run.first)];
      for (std::size_t i = 0; i < run.length(); i += Lanes::kCount) {
        if (Adds) prefetch(values + i + ahead);
        const Words fixed = Lanes::toWords(loaded<typename Lanes::Floats>(values + i) * kFixedOne);
        store(sums + i, Adds ? loaded<Words>(sums + i) + fixed : loaded<Words>(sums + i) - fixed);
      }
    }
  }

  template <typename Lanes>
  void addAlong(CellRun run, std::uint32_t* sums) {
    using Words = typename Lanes::Words;
    const std::size_t first = padding_ + static_cast<std::size_t>(run.first) + right_;
    const std::uint32_t* const columns = columns_.data();
    std::uint32_t* const totals = totals_.data();
    Words carry{};
    for (std::size_t i = (first - width_) / kMostLanes * kMostLanes, end = first + run.length();
         i < end; i += Lanes::kCount) {
      store(totals + i, Lanes::runningTotals(loaded<Words>(columns + i), carry));
    }
    const std::uint32_t* const high = totals + first;
    const std::uint32_t* const low = high - width_;
    for (std::size_t i = 0; i < run.length(); i += Lanes::kCount)
      store(sums + i, loaded<Words>(sums + i) + loaded<Words>(high + i) - loaded<Words>(low + i));
  }

  const Strips& cells_;
  const float* values_;
  const Strips& windows_;
  std::size_t width_;
  std::int32_t height_;
  std::size_t right_;  ///< From the cell that names a window to its sides.
  std::int32_t above_;
  std::size_t padding_;
  std::vector<std::uint32_t> columns_;  ///< The sums of the rows from lowest_ to before next_.
  std::vector<std::uint32_t> totals_;
  std::int32_t lowest_ = 0;
  std::int32_t next_ = 0;
};

}  // namespace rectcover::raster
