// A multiplicative gradient step on a raster, preconditioned block by block. A box filter all but
// hides what varies within a window, so that part of the gradient can take a much longer step than
// the mean of a block can.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/methods/raster/raster.h"

namespace rectcover::raster {

struct StepRule {
  float boost = 1;    ///< The factor on what a rate differs from its block's mean.
  float fastest = 0;  ///< No value changes by more than this share of itself.
  float least = 0;
  float most = 0;
};

class BlockDescent {
 public:
  /// Both the raster and its values must last until finish().
  void begin(const Raster& raster, std::span<float> values, Span block, const StepRule& rule);
  /// Must be called for each run in turn. `rateAt` gives the share by which each of its values
  /// should grow. Values change only once their row of blocks is complete.
  template <typename RateAt>
  void add(std::int32_t row, CellRun run, RateAt rateAt) {
    if (row >= firstRow_ + block_.y) {
      finish();
      firstRow_ = row;
      firstPlace_ = run.place;
    }
    const std::size_t before = run.place - firstPlace_;
    if (rates_.size() < before + run.length()) rates_.resize(before + run.length());
    const float* const value = &values_[run.place];
    float* const rate = &rates_[before];
    float* const growth = &growths_[static_cast<std::size_t>(run.first)];
    float* const total = &totals_[static_cast<std::size_t>(run.first)];
    for (std::size_t i = 0; i < run.length(); ++i) rate[i] = rateAt(i);
    for (std::size_t i = 0; i < run.length(); ++i) {
      const float own = value[i];
      growth[i] += own * rate[i];
      total[i] += own;
    }
    left_ = std::min(left_, run.first);
    right_ = std::max(right_, run.end);
  }
  void finish();

 private:
  void findMeans();

  const Raster* raster_ = nullptr;
  std::span<float> values_;
  Span block_;
  StepRule rule_;
  // The rest is about the row of blocks at hand.
  std::int32_t firstRow_ = 0;
  std::uint32_t firstPlace_ = 0;
  std::int32_t left_ = 0;
  std::int32_t right_ = 0;
  std::vector<float> rates_;
  std::vector<float> growths_;  ///< For each column, as are the next two.
  std::vector<float> totals_;
  std::vector<float> offsets_;  ///< Takes the boost off the mean again.
};

}  // namespace rectcover::raster
