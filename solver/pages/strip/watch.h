#pragma once

#include <chrono>
#include <cstdint>

#include "rectcover/solver.h"

namespace rectcover::strip {

/// Keeps a search on the caller's thread within its limits, and in touch with the observer.
class Watch {
 public:
  struct Cancelled {};

  Watch(const Limits& limits, Observer& observer) : limits_(limits), observer_(observer) {}

  /// Books small steps, such as a test of whether a stretch fits. Throws Cancelled.
  void step(std::int64_t count = 1) {
    const std::int64_t looks = steps_ / kStepsPerLook;
    steps_ += count;
    if (steps_ / kStepsPerLook > looks) look();
  }
  /// Throws Cancelled.
  void look() {
    if (observer_.cancelled()) throw Cancelled();
  }
  void progress(double fraction) {
    look();
    observer_.progress(fraction);
  }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] std::uint64_t seed() const { return limits_.seed; }
  /// Whether the limits leave room for work that a result can do without.
  [[nodiscard]] bool hasRoom() const {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
    return spent.count() < limits_.seconds &&
           (limits_.work == 0 || steps_ / kStepsPerLook < limits_.work);
  }

 private:
  /// About a millisecond, which is the unit of Limits::work.
  static constexpr std::int64_t kStepsPerLook = 256;

  Limits limits_;
  Observer& observer_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::int64_t steps_ = 0;
};

}  // namespace rectcover::strip
