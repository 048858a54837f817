#pragma once

#include <atomic>
#include <functional>
#include <mutex>
#include <span>

#include "solver/search/ground.h"
#include "solver/search/stock.h"

namespace rectcover::search {

/// The cheapest cover of a ground so far and the best proved bound, shared among threads.
class Incumbent {
 public:
  /// `onProgress` is called, without any lock held, when the price falls or the bound rises.
  Incumbent(Ground ground, Stock stock, Layout cover, std::function<void()> onProgress);

  [[nodiscard]] const Ground& ground() const { return ground_; }
  [[nodiscard]] const Stock& stock() const { return stock_; }
  [[nodiscard]] Layout cover() const;
  [[nodiscard]] std::size_t count() const;
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] bool settled() const { return bound_ > cheaperThan(price_); }

  /// Takes a cover that is no dearer.
  bool offer(Layout cover);
  /// Swaps some rectangles for others that are no dearer, unless another thread has meanwhile
  /// changed the cover so that this would leave a gap.
  bool exchange(std::span<const Placement> removed, std::span<const Placement> added);
  void raiseBound(double bound);

  /// Marks a window as being worked on, unless it meets another such and `force` is false.
  /// Claims only spare wasted work: exchange() is safe without them.
  bool claim(const Box& window, bool force);
  void release(const Box& window);

  /// The highest price that counts as lower than this one.
  static double cheaperThan(double price) { return price > 0 ? price * (1 - 1e-9) : -1; }

 private:
  bool adopt(Layout cover, std::unique_lock<std::mutex>& lock);

  Ground ground_;
  Stock stock_;
  std::function<void()> onProgress_;
  mutable std::mutex mutex_;
  Layout cover_;
  std::vector<Box> claims_;
  std::atomic<double> price_;
  std::atomic<double> bound_ = 0;
};

}  // namespace rectcover::search
