#include "solver/methods/raster/levelling.h"

#include <algorithm>

#include "solver/methods/raster/strip_sums.h"
#include "solver/methods/raster/window_sums.h"

namespace rectcover::raster {
namespace {

constexpr std::int64_t kLevelBlocksPerSide = 8;
constexpr std::int64_t kSmallestLevelBlock = 3;
/// What one pass takes away leaves room beside it, which the next one fills.
constexpr int kLevellingPasses = 2;

/// The worst overload for each block of cells.
class Overloads {
 public:
  explicit Overloads(const RasterLp& lp) : cells_(lp.cells()) {
    Span least = lp.windows().front().shape.cells;
    for (const Windows& windows : lp.windows()) {
      least = {std::min(least.x, windows.shape.cells.x), std::min(least.y, windows.shape.cells.y)};
      dearest_ = std::max(dearest_, windows.shape.cost);
    }
    side_ = {std::max(least.x / kLevelBlocksPerSide, kSmallestLevelBlock),
             std::max(least.y / kLevelBlocksPerSide, kSmallestLevelBlock)};
    columns_ = cells_.columns() / side_.x + 1;
    worst_.resize(static_cast<std::size_t>(columns_ * (cells_.rows() / side_.y + 1)));
  }

  void note(const Windows& windows, const std::vector<float>& weights) {
    const Span window = windows.shape.cells;
    const auto scale = static_cast<float>(dearest_ / windows.shape.cost) / kFixedOne;
    std::vector<float> peaks;
    std::vector<float> reached;
    const auto noteRun = [&](std::int32_t row, CellRun run, const std::uint32_t* totals) {
      const std::int64_t left = std::max<std::int64_t>(0, run.first - window.x + 1) / side_.x;
      const std::int64_t first = run.first / side_.x;
      const std::int64_t end = (run.end - 1) / side_.x + 1;
      const std::int64_t reach = (window.x + side_.x - 2) / side_.x;
      peaks.assign(static_cast<std::size_t>(end - left + reach), 0);
      for (std::int64_t block = first, i = 0; block < end; ++block) {
        const std::int64_t stop =
            std::min<std::int64_t>((block + 1) * side_.x, run.end) - run.first;
        std::uint32_t load = 0;
        for (; i < stop; ++i) load = std::max(load, totals[i + window.x] - totals[i]);
        peaks[static_cast<std::size_t>(block - left)] = scale * static_cast<float>(load);
      }
      reached.assign(static_cast<std::size_t>(std::min(end, columns_) - left), 0);
      for (std::int64_t ahead = 0; ahead <= reach; ++ahead)
        raise(reached.data(), peaks.data() + ahead, reached.size());
      for (std::int64_t y = std::max<std::int64_t>(0, row - window.y + 1) / side_.y;
           y <= row / side_.y; ++y) {
        raise(&worst_[static_cast<std::size_t>(y * columns_ + left)], reached.data(),
              reached.size());
      }
    };
    WindowSums<std::uint32_t>().slide(
        cells_, [&](std::size_t place) { return OneLane::toWords(weights[place] * kFixedOne); },
        windows.positions, window, true, noteRun);
  }

  void divide(std::vector<float>& weights) const {
    for (std::int32_t row = 0; row < cells_.rows(); ++row) {
      const float* const blocks = &worst_[static_cast<std::size_t>(row / side_.y * columns_)];
      for (const CellRun run : cells_.runsOf(row)) {
        float* weight = &weights[run.place];
        for (std::int64_t block = run.first / side_.x, x = run.first; x < run.end; ++block) {
          const float factor = blocks[block] > 0 ? 1 / blocks[block] : 1;
          for (; x < std::min<std::int64_t>((block + 1) * side_.x, run.end); ++x)
            *weight++ *= factor;
        }
      }
    }
  }

 private:
  static void raise(float* values, const float* to, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) values[i] = greater(values[i], to[i]);
  }

  const Raster& cells_;
  double dearest_ = 0;
  Span side_;
  std::int64_t columns_ = 0;
  std::vector<float> worst_;
};

}  // namespace

std::vector<float> levelledWeights(const RasterLp& lp, Budget& budget) {
  std::vector<float> weights = lp.meanWeights();
  for (int pass = 0; pass < kLevellingPasses; ++pass) {
    Overloads overloads(lp);
    for (const Windows& windows : lp.windows()) {
      overloads.note(windows, weights);
      budget.spend(5 + static_cast<std::int64_t>(windows.positions.cells() / 300));
    }
    overloads.divide(weights);
  }
  return weights;
}

}  // namespace rectcover::raster
