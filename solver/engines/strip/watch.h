#pragma once

#include <cstdint>

#include "solver/base/scheduler.h"

namespace rectcover::strip {

/// Counts the small steps of a strip's search against the scheduler's limits.
class Watch {
 public:
  struct Cancelled {};

  Watch(const Scheduler& tasks, std::uint64_t firstSeed) : scheduler(tasks), seed(firstSeed) {}

  /// Books steps, such as a test of whether a stretch fits. Throws Cancelled.
  void step(std::int64_t count = 1) {
    steps_ += count;
    if (scheduler.cancelled()) throw Cancelled();
  }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  /// Whether the limits leave room for work that a result can do without. 256 steps take about a
  /// millisecond.
  [[nodiscard]] bool hasRoom() const {
    return !scheduler.over() && steps_ / 256 < scheduler.workLimit() / 1000;
  }

  const Scheduler& scheduler;
  const std::uint64_t seed;

 private:
  std::int64_t steps_ = 0;
};

}  // namespace rectcover::strip
