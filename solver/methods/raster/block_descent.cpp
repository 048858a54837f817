#include "solver/methods/raster/block_descent.h"

#include <utility>

namespace rectcover::raster {
namespace {

/// Unlike std::clamp, this becomes two vector instructions.
float within(float value, float low, float high) {
  value = value < low ? low : value;
  return value > high ? high : value;
}

}  // namespace

void BlockDescent::begin(const Raster& raster, std::span<float> values, Span block,
                         const StepRule& rule) {
  raster_ = &raster;
  values_ = values;
  block_ = block;
  rule_ = rule;
  firstRow_ = 0;
  firstPlace_ = 0;
  left_ = raster.columns();
  right_ = 0;
  for (std::vector<float>* columns : {&growths_, &totals_, &offsets_})
    columns->resize(std::max(columns->size(), static_cast<std::size_t>(raster.columns())));
}

void BlockDescent::findMeans() {
  const auto width = static_cast<std::size_t>(block_.x);
  const auto right = static_cast<std::size_t>(right_);
  for (auto first = static_cast<std::size_t>(left_); first < right; first += width) {
    const std::size_t end = std::min(first + width, right);
    float growth = 0;
    float total = 0;
    for (std::size_t column = first; column < end; ++column) {
      growth += std::exchange(growths_[column], 0.0F);
      total += std::exchange(totals_[column], 0.0F);
    }
    const float offset = total > 0 ? (1 - rule_.boost) * growth / total : 0;
    for (std::size_t column = first; column < end; ++column) offsets_[column] = offset;
  }
}

void BlockDescent::finish() {
  findMeans();
  const StepRule rule = rule_;
  for (std::int32_t row = firstRow_; row < firstRow_ + block_.y && left_ < right_; ++row) {
    for (const CellRun run : raster_->runsOf(row)) {
      float* const value = &values_[run.place];
      const float* const rate = &rates_[run.place - firstPlace_];
      const float* const offset = &offsets_[static_cast<std::size_t>(run.first)];
      for (std::size_t i = 0; i < run.length(); ++i) {
        const float change = within(rule.boost * rate[i] + offset[i], -rule.fastest, rule.fastest);
        value[i] = within(value[i] * (1 + change), rule.least, rule.most);
      }
    }
  }
  left_ = raster_->columns();
  right_ = 0;
}

}  // namespace rectcover::raster
