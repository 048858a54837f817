// Spots sorted into horizontal bands, which keeps what one rectangle holds together in memory and
// lets threads work side by side.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/bound/sample_grid.h"

namespace rectcover::bound {

/// A number and what it is sorted by.
struct Keyed {
  std::uint32_t key = 0;
  std::uint32_t number = 0;
};
/// Stable, and several times as fast as a comparison sort.
void sortByKey(std::vector<Keyed>& items);

/// The first place with a value of `least` or more. It has no branches to mispredict.
inline std::size_t firstFrom(std::span<const std::int32_t> rising, std::int64_t least) {
  if (rising.empty()) return 0;
  std::size_t first = 0;
  for (std::size_t size = rising.size(); size > 1; size -= size / 2)
    first += rising[first + size / 2 - 1] < least ? size / 2 : 0;
  return first + (rising[first] < least ? 1 : 0);
}

/// The spots of two neighbouring bands, from left to right.
struct Strip {
  std::span<const std::int32_t> xs;
  std::span<const std::int32_t> ys;
  std::span<const std::uint32_t> numbers;
  std::size_t first = 0;    ///< The size of all strips before it.
  std::int64_t middle = 0;  ///< Where the upper band begins.
};

/// Each spot is in two strips. A window that is no higher than `height` holds only spots of the
/// strip in whose lower band its lower side lies.
class Strips {
 public:
  /// Quickest for spots that run from left to right. Coordinates must not be negative.
  Strips(std::span<const GridPoint> spots, std::int64_t height, Budget& budget);

  [[nodiscard]] Strip operator[](std::size_t strip) const;
  [[nodiscard]] std::size_t size() const { return bands_.size(); }
  /// The spots of all strips, one after another.
  [[nodiscard]] std::span<const std::uint32_t> numbers() const { return numbers_; }

  /// Calls `work` with each strip's number and a Scratch, perhaps on several threads, until the
  /// budget is stopped. It returns the nanoseconds that it took, roughly.
  template <typename Scratch, typename Work>
  void inParallel(Budget& budget, Work work) const {
    budget.inParallel(pieces_.size() - 1, [&](std::size_t piece, Budget& own) {
      Scratch scratch;
      std::size_t nanoseconds = 0;
      for (std::size_t strip = pieces_[piece]; strip < pieces_[piece + 1] && !own.stopped();
           ++strip)
        nanoseconds += work(strip, scratch);
      own.spend(static_cast<std::int64_t>(1 + nanoseconds / 1000));
    });
  }

  /// Writes the numbers of the spots that a window of any size holds into `held`, from the place
  /// `end` on, and returns their end. It lengthens `held` as it needs.
  std::size_t gather(const PlacedSpan& window, std::vector<std::uint32_t>& held,
                     std::size_t end) const;

 private:
  std::uint32_t bandHeight_;
  std::vector<std::int32_t> bands_;  ///< The upper one of each strip.
  std::vector<std::size_t> starts_;
  std::vector<std::size_t> pieces_;  ///< The first strip of each.
  std::vector<std::int32_t> xs_;
  std::vector<std::int32_t> ys_;
  std::vector<std::uint32_t> numbers_;
};

template <typename Weighted>
std::vector<GridPoint> spotsOf(std::span<const Weighted> weighted) {
  std::vector<GridPoint> spots(weighted.size());
  std::ranges::transform(weighted, spots.begin(), &Weighted::spot);
  return spots;
}

}  // namespace rectcover::bound
