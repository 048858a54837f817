#pragma once

#include <span>
#include <vector>

#include "solver/methods/search/incumbent.h"
#include "solver/methods/setcover/box_index.h"

namespace rectcover::setcover {

/// The boxes that some of the `freed` rectangles hold, and none of the `others`.
std::vector<Index> boxesLeftTo(const BoxIndex& boxes, std::span<const Placement> freed,
                               std::span<const Placement> others);

/// The best cover of some boxes, which threads may change window by window.
class PartCover : public search::Incumbent {
 public:
  /// The boxes and the stock must outlive it.
  PartCover(const BoxIndex& boxes, const Stock& stock, std::function<void()> onProgress)
      : Incumbent({}, 0, std::move(onProgress)), boxes_(boxes), stock_(stock) {}

  /// Swaps some rectangles for others that are no dearer, unless another thread has meanwhile
  /// changed the cover so that this would leave a box bare or overdraw the stock.
  bool exchange(std::span<const Placement> removed, std::span<const Placement> added);

  /// Marks a window as being worked on, unless it meets another such and `force` is false. Claims
  /// only spare wasted work.
  bool claim(const Box& window, bool force);
  void release(const Box& window);

 private:
  const BoxIndex& boxes_;
  const Stock& stock_;
  std::vector<Box> claims_;
};

}  // namespace rectcover::setcover
