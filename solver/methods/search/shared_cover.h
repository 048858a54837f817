#pragma once

#include "solver/methods/search/incumbent.h"
#include "solver/methods/search/residual.h"

namespace rectcover::search {

/// An incumbent whose value is the price of a cover, and which threads may change window by window.
class SharedCover : public Incumbent {
 public:
  SharedCover(Residual residual, const Stock& stock, const Placements& cover,
              std::function<void()> onProgress)
      : Incumbent({cover, stock.priceOf(cover)}, 0, std::move(onProgress)),
        residual_(std::move(residual)),
        stock_(stock) {}

  [[nodiscard]] const Residual& residual() const { return residual_; }
  [[nodiscard]] const Stock& stock() const { return stock_; }
  [[nodiscard]] bool settled() const { return bound() > cheaperThan(value()); }

  /// Of all the covers at the lowest price, one with the fewest rectangles. For after the search.
  [[nodiscard]] const Placements& result() const {
    return fewest_ && stock_.isBetter(*fewest_, layout_) ? *fewest_ : layout_;
  }

  /// Takes a cover that is no dearer.
  bool offer(Placements cover);
  /// Swaps some rectangles for others that are no dearer, unless another thread has meanwhile
  /// changed the cover so that this would leave a gap.
  bool exchange(std::span<const Placement> removed, std::span<const Placement> added);

  /// Marks a window as being worked on, unless it meets another such and `force` is false.
  /// Claims only spare wasted work: exchange() is safe without them.
  bool claim(const Box& window, bool force);
  void release(const Box& window);

  /// The highest price that counts as lower than this one.
  static double cheaperThan(double price) { return price > 0 ? price * (1 - 1e-9) : -1; }

 private:
  bool adoptIfNoDearer(Placements cover, std::unique_lock<std::mutex>& lock);

  Residual residual_;
  Stock stock_;
  std::vector<Box> claims_;
  std::optional<Placements> fewest_;  ///< The best that gave way to a cover with more rectangles.
};

}  // namespace rectcover::search
