// The loads of all windows in a strip, in loops that the compiler can turn into vector code.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "solver/methods/bound/bands.h"

namespace rectcover::bound {

/// A window can slide right and up, and lose nothing, until its left and its lower side each touch
/// a spot. This takes the spots that may be on the left side, the anchors, one block at a time. For
/// each spot that may be on the lower side, it keeps the window's load in a lane.
template <typename Load>
struct BlockSweep {
  static constexpr std::size_t kLanesAtOnce = 4;
  static constexpr std::int32_t kNowhere = std::numeric_limits<std::int32_t>::max();

  /// `weightOf` is given a spot's number. No block is open after this.
  template <typename WeightOf>
  void begin(const Strip& next, Span size, WeightOf weightOf) {
    strip = next;
    reach = size;
    weights.resize(strip.numbers.size());
    for (std::size_t i = 0; i < weights.size(); ++i) weights[i] = weightOf(strip.numbers[i]);
    endOfAnchors = 0;
    nanoseconds = 50 + 3 * weights.size();
  }

  /// Opens the next block, with an empty window. Its anchors all lie within the first one's reach.
  bool nextBlock() {
    firstAnchor = entered = endOfAnchors;
    if (firstAnchor == weights.size()) return false;
    endOfAnchors = endOfReach(firstAnchor, firstAnchor);
    const std::size_t end = endOfReach(endOfAnchors - 1, endOfAnchors);
    if (bottoms.size() < end - firstAnchor + kLanesAtOnce) {
      bottoms.resize(2 * (end - firstAnchor) + kLanesAtOnce);
      lowest.resize(bottoms.size());
      loads.resize(bottoms.size());
    }
    used = 0;
    for (std::size_t i = firstAnchor; i < end; ++i) {
      bottoms[used] = strip.ys[i];
      lowest[used] = static_cast<std::int32_t>(i);
      used += strip.ys[i] < strip.middle ? 1 : 0;
    }
    for (std::size_t i = used; i < used + kLanesAtOnce; ++i) bottoms[i] = lowest[i] = kNowhere;
    std::fill_n(loads.begin(), lanes(), Load{0});
    nanoseconds += 40;
    return true;
  }

  /// Calls `visit` with each anchor in turn, while the loads are those of its windows. Of anchors
  /// with the same x, only the first has the full loads.
  template <typename Visit>
  void forEachAnchor(Visit visit) {
    for (std::size_t anchor = firstAnchor; anchor < endOfAnchors && used > 0; ++anchor) {
      if (anchor > firstAnchor) add(anchor - 1, -weights[anchor - 1]);
      for (; reaches(anchor, entered); ++entered) add(entered, weights[entered]);
      visit(anchor);
    }
  }

  void add(std::size_t spot, Load weight) {
    const std::int32_t y = strip.ys[spot];
    const auto least = static_cast<std::int32_t>(y - reach.y);
    const std::size_t count = lanes();
    for (std::size_t lane = 0; lane < count; ++lane)
      loads[lane] += isBetween(bottoms[lane], least, y) ? weight : Load{0};
    nanoseconds += 5 + count * sizeof(Load) / 16;
  }

  static bool isBetween(std::int32_t value, std::int32_t least, std::int32_t most) {
    return static_cast<std::uint32_t>(value) - static_cast<std::uint32_t>(least) <=
           static_cast<std::uint32_t>(most) - static_cast<std::uint32_t>(least);
  }
  [[nodiscard]] std::size_t lanes() const {
    return (used + kLanesAtOnce - 1) / kLanesAtOnce * kLanesAtOnce;
  }
  [[nodiscard]] bool reaches(std::size_t anchor, std::size_t spot) const {
    return spot < weights.size() && strip.xs[spot] - strip.xs[anchor] <= reach.x;
  }
  [[nodiscard]] std::size_t endOfReach(std::size_t anchor, std::size_t spot) const {
    while (reaches(anchor, spot)) ++spot;
    return spot;
  }

  Strip strip;
  Span reach;
  std::vector<Load> weights;  ///< Spots are named by their places in the strip.
  std::size_t firstAnchor = 0;
  std::size_t endOfAnchors = 0;
  std::size_t entered = 0;  ///< The first spot to the right of the window.
  std::size_t used = 0;     ///< The lanes after these hold nothing.
  std::vector<std::int32_t> bottoms;
  std::vector<std::int32_t> lowest;  ///< The spot that gives each lane its bottom.
  std::vector<Load> loads;
  std::size_t nanoseconds = 0;
};

}  // namespace rectcover::bound
