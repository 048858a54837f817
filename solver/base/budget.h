#pragma once

#include <atomic>
#include <cstdint>
#include <limits>
#include <utility>

#include "solver/base/crew.h"
#include "solver/base/experiment.h"

namespace rectcover {

/// A slice of work, in units of about a microsecond. Work is counted, never timed, so that a run
/// with a seed and a work limit repeats exactly. The deadline and Cancel come through `stop`.
class Budget {
 public:
  static constexpr std::int64_t kEndless = std::numeric_limits<std::int64_t>::max() / 2;

  explicit Budget(std::int64_t units = kEndless, const std::atomic<bool>* stop = nullptr,
                  const Experiment* experiment = nullptr, const Crew* crew = nullptr)
      : units_(units), stop_(stop), experiment_(experiment), crew_(crew) {}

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
  [[nodiscard]] std::int64_t left() const { return spent_ < units_ ? units_ - spent_ : 0; }
  /// A separate allowance under the same stop flag. The caller books what it spent.
  [[nodiscard]] Budget slice(std::int64_t units) const {
    return Budget(units, stop_, experiment_, crew_);
  }
  /// The same for work that must not stop halfway.
  [[nodiscard]] Budget unstoppable(std::int64_t units) const {
    return Budget(units, nullptr, experiment_, crew_);
  }
  /// The most threads that inParallel() can use.
  [[nodiscard]] unsigned threads() const { return crew_ != nullptr ? crew_->size() : 1; }
  /// Calls `work` with the number of each piece and an endless budget, and books what they spend.
  /// Other threads may take some, so pieces must not depend on each other. One thread goes in
  /// order.
  template <typename Work>
  void inParallel(std::size_t pieces, Work work) {
    std::atomic<std::int64_t> spent = 0;
    const auto doPiece = [&](std::size_t piece) {
      Budget own(kEndless, stop_, experiment_);
      work(piece, own);
      spent += own.spent();
    };
    if (pieces > 1 && threads() > 1) {
      crew_->share(pieces, doPiece);
    } else {
      for (std::size_t piece = 0; piece < pieces; ++piece) doPiece(piece);
    }
    spend(spent);
  }
  template <typename Parameters>
  [[nodiscard]] const Parameters& parameters() const {
    return Experiment::parametersIn<Parameters>(experiment_);
  }
  /// Costs nothing unless the run keeps statistics.
  void tally(const char* name, const Statistics::Tally& more) const {
    if (experiment_ != nullptr && experiment_->statistics != nullptr)
      experiment_->statistics->add(name, more);
  }

 private:
  std::int64_t units_;
  std::int64_t spent_ = 0;
  const std::atomic<bool>* stop_;
  const Experiment* experiment_;
  const Crew* crew_;
};

/// Counts work in steps that are too small to book one by one.
class WorkMeter {
 public:
  void add(std::size_t nanoseconds) { nanoseconds_ += nanoseconds; }
  /// The whole Budget units counted since the last call.
  std::int64_t take() {
    return static_cast<std::int64_t>(std::exchange(nanoseconds_, nanoseconds_ % 1000) / 1000);
  }

 private:
  std::size_t nanoseconds_ = 0;
};

}  // namespace rectcover
