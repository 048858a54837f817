#include "solver/methods/bound/separation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace rectcover::bound {
namespace {

/// Depths are whole numbers of these steps, so that taking a window away leaves no trace.
constexpr double kDepthSteps = 0x1p20;

/// Stable, and several times as fast as a comparison sort on a million samples.
void radixSort(std::vector<Sample>& samples, std::int32_t Sample::*coordinate) {
  constexpr unsigned kBits = 11;
  std::vector<Sample> sorted(samples.size());
  for (unsigned shift = 0; shift < 32; shift += kBits) {
    const auto digitOf = [&](const Sample& sample) {
      return (static_cast<std::uint32_t>(sample.*coordinate) >> shift) % (1U << kBits);
    };
    std::array<std::uint32_t, (1U << kBits) + 1> starts{};
    for (const Sample& sample : samples) ++starts[digitOf(sample) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const Sample& sample : samples) sorted[starts[digitOf(sample)]++] = sample;
    samples.swap(sorted);
  }
}

/// A row of numbers that is quick to read, and to add to over a long range.
class DepthRow {
 public:
  explicit DepthRow(std::size_t size) : fine_(size + 1), coarse_(size / kBlock + 1) {}

  void add(std::size_t first, std::size_t end, std::int64_t amount) {
    for (std::size_t block = first / kBlock; block < end / kBlock; ++block) {
      coarse_[block] += amount;
    }
    for (std::size_t i = first - first % kBlock; i < first; ++i) fine_[i] -= amount;
    for (std::size_t i = end - end % kBlock; i < end; ++i) fine_[i] += amount;
  }
  std::int64_t operator[](std::size_t i) const { return fine_[i] + coarse_[i / kBlock]; }

 private:
  static constexpr std::size_t kBlock = 32;
  std::vector<std::int64_t> fine_;
  std::vector<std::int64_t> coarse_;
};

/// From `y` upwards, the columns from `first` to before `end` are deeper by `amount`.
struct DepthChange {
  std::int64_t y = 0;
  std::uint32_t first = 0;
  std::uint32_t end = 0;
  std::int64_t amount = 0;
};

std::vector<DepthChange> depthChanges(std::span<const WeightedWindow> cover,
                                      std::span<const std::int32_t> columns) {
  const auto firstFrom = [&](std::int64_t x) {
    return static_cast<std::uint32_t>(std::lower_bound(columns.begin(), columns.end(), x) -
                                      columns.begin());
  };
  std::vector<DepthChange> changes;
  changes.reserve(2 * cover.size());
  for (const auto& [window, share] : cover) {
    const std::uint32_t first = firstFrom(window.low.x);
    const std::uint32_t end = firstFrom(window.high().x + 1);
    const std::int64_t amount = std::llrint(std::min(share, 1.0) * kDepthSteps);
    changes.push_back({window.low.y, first, end, amount});
    changes.push_back({window.high().y + 1, first, end, -amount});
  }
  std::ranges::sort(changes, {}, &DepthChange::y);
  return changes;
}

}  // namespace

SamplePool::SamplePool(std::vector<Sample> samples, Budget& budget) : samples_(std::move(samples)) {
  radixSort(samples_, &Sample::x);
  for (Sample& sample : samples_) {
    if (columns_.empty() || columns_.back() != sample.x) columns_.push_back(sample.x);
    sample.x = static_cast<std::int32_t>(columns_.size() - 1);
  }
  radixSort(samples_, &Sample::y);
  samples_.erase(std::unique(samples_.begin(), samples_.end()), samples_.end());
  budget.spend(5 + std::ssize(samples_) / 50);
}

std::vector<WeightedSpot> SamplePool::mostViolated(std::span<const WeightedWindow> cover, Span cell,
                                                   double depth, Budget& budget) const {
  budget.spend(1 + std::ssize(samples_) / 500 + std::ssize(cover) / 3 + std::ssize(columns_) / 200);
  const std::vector<DepthChange> changes = depthChanges(cover, columns_);
  const std::int64_t enough = std::llrint(depth * kDepthSteps);
  DepthRow depths(columns_.size());
  std::vector<std::uint32_t> cellOf(columns_.size());
  for (std::size_t i = 1; i < columns_.size(); ++i) {
    const bool sameCell = columns_[i] / (cell.x + 1) == columns_[i - 1] / (cell.x + 1);
    cellOf[i] = cellOf[i - 1] + (sameCell ? 0 : 1);
  }

  struct Barest {
    std::int64_t depth = 0;
    std::size_t place = 0;  ///< In the result.
    std::int64_t top = -1;  ///< Of the row of cells that it was made for.
  };
  std::vector<Barest> choices(cellOf.empty() ? 0 : cellOf.back() + 1);
  std::vector<WeightedSpot> result;
  auto change = changes.begin();
  std::int64_t top = -1;
  for (const Sample sample : samples_) {
    for (; change != changes.end() && change->y <= sample.y; ++change) {
      depths.add(change->first, change->end, change->amount);
    }
    const auto column = static_cast<std::size_t>(sample.x);
    const std::int64_t here = depths[column];
    if (here >= enough) continue;
    if (sample.y > top) top = sample.y - sample.y % (cell.y + 1) + cell.y;
    Barest& choice = choices[cellOf[column]];
    if (choice.top != top) {
      choice = {enough, result.size(), top};
      result.emplace_back();
    }
    if (here < choice.depth) {
      choice.depth = here;
      result[choice.place] = {{columns_[column], sample.y},
                              static_cast<double>(here) / kDepthSteps};
    }
  }
  return result;
}

}  // namespace rectcover::bound
