#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "rectcover/box.h"

namespace rectcover::setcover {

using Index = std::uint32_t;

/// All that lies in this can share a rectangle of these sides with the box, and nothing else can.
inline Box reachOf(const Box& box, double width, double height) {
  return {box.x1 - width, box.y1 - height, box.x0 + width, box.y0 + height};
}
inline bool fitsIn(const Box& box, double width, double height) {
  return box.x1 <= box.x0 + width && box.y1 <= box.y0 + height;
}

/// Boxes in horizontal bands, each sorted from the left, so that those which a rectangle holds lie
/// in a few runs of memory. A box is named by its place in that order.
class BoxIndex {
 public:
  /// It is quickest for windows about `height` high.
  BoxIndex(std::vector<Box> boxes, double height) : boxes_(std::move(boxes)) {
    std::ranges::stable_sort(boxes_, {}, &Box::y0);
    for (auto first = boxes_.begin(); first != boxes_.end();) {
      const auto last =
          std::ranges::upper_bound(first, boxes_.end(), first->y0 + height / 2, {}, &Box::y0);
      bands_.push_back({first->y0, (last - 1)->y0, static_cast<Index>(first - boxes_.begin()),
                        static_cast<Index>(last - boxes_.begin())});
      std::ranges::stable_sort(first, last, {}, &Box::x0);
      first = last;
    }
  }

  /// Some boxes of another index, by their places there in rising order. They keep that order.
  BoxIndex(const BoxIndex& all, std::span<const Index> chosen) {
    auto band = all.bands_.begin();
    for (const Index box : chosen) {
      if (boxes_.empty() || box >= band->last) {
        while (box >= band->last) ++band;
        bands_.push_back({band->lowest, band->highest, size(), size()});
      }
      boxes_.push_back(all[box]);
      bands_.back().last = size();
    }
  }

  [[nodiscard]] const std::vector<Box>& boxes() const { return boxes_; }
  [[nodiscard]] const Box& operator[](Index box) const { return boxes_[box]; }
  [[nodiscard]] Index size() const { return static_cast<Index>(boxes_.size()); }

  /// Visits the boxes that the window holds, in rising order. Returns the nanoseconds it took,
  /// roughly.
  template <typename Visit>
  std::size_t forEachIn(const Box& window, Visit visit) const {
    std::size_t work = 30;
    for (auto band = std::ranges::lower_bound(bands_, window.y0, {}, &Band::highest);
         band != bands_.end() && band->lowest <= window.y1; ++band) {
      const Box* last = boxes_.data() + band->last;
      const Box* at =
          std::ranges::lower_bound(boxes_.data() + band->first, last, window.x0, {}, &Box::x0);
      for (work += 30; at != last && at->x0 <= window.x1; ++at, work += 7) {
        if (at->y0 >= window.y0 && at->y1 <= window.y1 && at->x1 <= window.x1)
          visit(static_cast<Index>(at - boxes_.data()));
      }
    }
    return work;
  }

 private:
  struct Band {
    double lowest;  ///< Of its boxes' lower sides, as is the next.
    double highest;
    Index first;
    Index last;
  };
  std::vector<Box> boxes_;
  std::vector<Band> bands_;
};

}  // namespace rectcover::setcover
