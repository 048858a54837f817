#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "solver/methods/raster/raster.h"

namespace rectcover::raster {

/// A layout of a raster's values for vector instructions. Rows are grouped into strips, and all the
/// rows of a strip have the same runs, which begin and end on whole blocks and whole vectors. The
/// cells that this adds have the value 0.
class Strips {
 public:
  /// The block's width is a power of two.
  Strips(const Raster& raster, Span block);

  [[nodiscard]] Span block() const { return block_; }
  [[nodiscard]] std::int32_t height() const { return static_cast<std::int32_t>(block_.y); }
  [[nodiscard]] std::int32_t count() const { return runs_.rows(); }
  [[nodiscard]] std::size_t columns() const { return static_cast<std::size_t>(runs_.columns()); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::size_t runCount() const { return runs_.runCount() * rows(); }
  [[nodiscard]] std::span<const CellRun> runsOf(std::int32_t strip) const {
    return runs_.runsOf(strip);
  }
  /// Where a run's values begin, in this row of its strip. Its next row follows directly.
  [[nodiscard]] std::size_t placeOf(CellRun run, std::int32_t row = 0) const {
    return run.place * rows() + static_cast<std::size_t>(row) * run.length();
  }

  /// The places of a strip that has runs, from the first to before the second.
  [[nodiscard]] std::pair<std::size_t, std::size_t> placesOf(std::int32_t strip) const {
    const std::span<const CellRun> runs = runsOf(strip);
    return {placeOf(runs.front()), placeOf(runs.back(), height())};
  }
  /// How far ahead of its places to prefetch. A strip is not read in order, so the processor
  /// cannot foresee the next.
  [[nodiscard]] std::size_t lookAheadOf(std::int32_t strip) const {
    const auto [first, end] = placesOf(strip);
    return std::min(end - first, size_ - end);
  }

  /// Between this layout and that of the raster which it was made from.
  [[nodiscard]] std::vector<float> packed(const Raster& raster,
                                          std::span<const float> values) const;
  [[nodiscard]] std::vector<float> unpacked(const Raster& raster,
                                            std::span<const float> values) const;

  /// The first strips of at most so many bands of about equal size, and then count().
  [[nodiscard]] std::vector<std::int32_t> bands(std::size_t most) const;

 private:
  [[nodiscard]] std::size_t rows() const { return static_cast<std::size_t>(block_.y); }
  template <typename Visit>
  void forEachRun(const Raster& raster, Visit visit) const;

  Span block_;
  Raster runs_;  ///< It has one row for each strip.
  std::size_t size_ = 0;
};

}  // namespace rectcover::raster
