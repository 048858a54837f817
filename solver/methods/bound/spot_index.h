#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/methods/bound/sample_grid.h"

namespace rectcover::bound {

/// Finds the spots in a window. They are kept in horizontal bands, each sorted from left to right.
class SpotIndex {
 public:
  /// Fastest for windows about `height` high. Coordinates of spots must not be negative.
  SpotIndex(std::span<const GridPoint> spots, std::int64_t height) : bandHeight_(height + 1) {
    entries_.reserve(spots.size());
    for (const GridPoint spot : spots) {
      entries_.push_back({keyOf(spot.y / bandHeight_, spot.x), static_cast<std::int32_t>(spot.y),
                          static_cast<std::uint32_t>(entries_.size())});
    }
    std::ranges::stable_sort(entries_, {}, &Slot::key);
  }

  /// Calls `visit` with the number of each spot that the window holds.
  template <typename Visit>
  void forEachIn(const PlacedSpan& window, Visit visit) const {
    const GridPoint high = window.high();
    for (std::int64_t band = window.low.y / bandHeight_; band <= high.y / bandHeight_; ++band) {
      const std::int64_t lastKey = keyOf(band, high.x);
      auto entry = std::ranges::lower_bound(entries_, keyOf(band, window.low.x), {}, &Slot::key);
      for (; entry != entries_.end() && entry->key <= lastKey; ++entry) {
        if (entry->y >= window.low.y && entry->y <= high.y) visit(entry->number);
      }
    }
  }

 private:
  struct Slot {
    std::int64_t key = 0;
    std::int32_t y = 0;
    std::uint32_t number = 0;
  };

  static std::int64_t keyOf(std::int64_t band, std::int64_t x) {
    return band * (std::int64_t{1} << 32U) + x;
  }

  std::int64_t bandHeight_;
  std::vector<Slot> entries_;
};

}  // namespace rectcover::bound
