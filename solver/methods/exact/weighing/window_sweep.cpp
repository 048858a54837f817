#include "solver/methods/exact/weighing/window_sweep.h"

#include <numeric>

namespace rectcover::exact {

void WindowSweep::reset(std::span<const Window> windows, std::span<const Rank> ranksFromBelow) {
  ranks_ = ranksFromBelow;
  sidesEnd_.assign(ranks_.size() + 1, 0);
  for (const Window& window : windows) {
    ++sidesEnd_[window.x0];
    ++sidesEnd_[window.x1];
  }
  std::exclusive_scan(sidesEnd_.begin(), sidesEnd_.end(), sidesEnd_.begin(), 0U);
  sides_.resize(2 * windows.size());
  for (std::uint32_t index = 0; index < windows.size(); ++index) {
    const Window& window = windows[index];
    sides_[sidesEnd_[window.x0]++] = {index, window.y1, window.y0};
    sides_[sidesEnd_[window.x1]++] = {index, window.y0, window.y1};
  }
}

void WindowSweep::sumWeights(std::span<const std::int32_t> weights,
                             std::vector<std::int32_t>& loads) {
  const std::size_t count = ranks_.size();
  loads.assign(sides_.size() / 2, 0);
  // The weight that the sweep has passed, below each rank.
  line_.assign(count + 1, 0);
  std::int32_t* const line = line_.data();
  for (std::size_t rank = 0; rank < count; ++rank) {
    if (const std::int32_t weight = weights[rank]; weight != 0) {
      for (std::size_t above = ranks_[rank] + 1U; above <= count; ++above) line[above] += weight;
    }
    for (std::size_t index = sidesEnd_[rank]; index < sidesEnd_[rank + 1]; ++index) {
      const Side side = sides_[index];
      loads[side.window] += line[side.y1] - line[side.y0];
    }
  }
}

void WindowSweep::sumShares(std::span<const std::int32_t> primals,
                            std::vector<std::int32_t>& coverage) {
  coverage.resize(ranks_.size());
  // By how much the coverage on the sweep line changes at each rank.
  line_.assign(ranks_.size() + 1, 0);
  std::int32_t* const line = line_.data();
  std::size_t index = 0;
  for (std::size_t rank = 0; rank < ranks_.size(); ++rank) {
    for (; index < sidesEnd_[rank]; ++index) {
      const Side side = sides_[index];
      const std::int32_t primal = primals[side.window];
      line[side.y1] += primal;
      line[side.y0] -= primal;
    }
    coverage[rank] = std::accumulate(line, line + ranks_[rank] + 1, 0);
  }
}

std::size_t WindowSweep::nanosecondsPerSweep() const {
  return ranks_.size() * (20 + ranks_.size() / 20) + sides_.size();
}

}  // namespace rectcover::exact
