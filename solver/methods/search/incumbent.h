#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <utility>

#include "solver/base/stock.h"

namespace rectcover::search {

/// Rectangles, and the value that a search minimises: a price, a parameter or what is left bare.
struct Arrangement {
  Placements layout;
  double value = kInfinity;
};

/// The best solution so far and the best proved lower bound on its value, shared among threads.
class Incumbent {
 public:
  /// `onProgress` is called, without any lock held, when the value falls or the bound rises.
  Incumbent(Arrangement first, double bound, std::function<void()> onProgress)
      : layout_(std::move(first.layout)),
        value_(first.value),
        bound_(bound),
        onProgress_(std::move(onProgress)) {}

  [[nodiscard]] Arrangement best() const {
    const std::lock_guard lock(mutex_);
    return {layout_, value_};
  }
  [[nodiscard]] std::size_t count() const {
    const std::lock_guard lock(mutex_);
    return layout_.size();
  }
  [[nodiscard]] double value() const { return value_; }
  [[nodiscard]] double bound() const { return bound_; }

  /// Takes a solution that is better.
  bool improve(Arrangement solution) {
    std::unique_lock lock(mutex_);
    return solution.value < value_ && adopt(std::move(solution), lock);
  }
  void raiseBound(double bound) {
    std::unique_lock lock(mutex_);
    if (bound <= bound_) return;
    bound_ = bound;
    lock.unlock();
    onProgress_();
  }

 protected:
  /// Releases the lock, and returns true.
  bool adopt(Arrangement solution, std::unique_lock<std::mutex>& lock) {
    layout_ = std::move(solution.layout);
    const bool better = solution.value < value_.exchange(solution.value);
    lock.unlock();
    if (better) onProgress_();
    return true;
  }

  mutable std::mutex mutex_;
  Placements layout_;

 private:
  std::atomic<double> value_;
  std::atomic<double> bound_;
  std::function<void()> onProgress_;
};

}  // namespace rectcover::search
