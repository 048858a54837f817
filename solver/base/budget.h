#pragma once

#include <atomic>
#include <cstdint>
#include <limits>

namespace rectcover {

/// A slice of work, in units of about a microsecond. Work is counted, never timed, so that a run
/// with a seed and a work limit repeats exactly. The deadline and Cancel come through `stop`.
class Budget {
 public:
  static constexpr std::int64_t kEndless = std::numeric_limits<std::int64_t>::max() / 2;

  explicit Budget(std::int64_t units = kEndless, const std::atomic<bool>* stop = nullptr)
      : units_(units), stop_(stop) {}

  /// Books work that was done. Returns whether there is room for more.
  bool spend(std::int64_t units) {
    spent_ += units;
    return !exhausted();
  }
  /// The slice is used up, or the run is over.
  [[nodiscard]] bool exhausted() const { return spent_ >= units_ || stopped(); }
  /// The run is over, so even work that cannot be resumed must be dropped.
  [[nodiscard]] bool stopped() const {
    return stop_ != nullptr && stop_->load(std::memory_order_relaxed);
  }
  [[nodiscard]] std::int64_t spent() const { return spent_; }
  /// A separate allowance under the same stop flag. The caller books what it spent.
  [[nodiscard]] Budget slice(std::int64_t units) const { return Budget(units, stop_); }

 private:
  std::int64_t units_;
  std::int64_t spent_ = 0;
  const std::atomic<bool>* stop_;
};

}  // namespace rectcover
