// The positions of a rectangle that are worth telling apart, given some points.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/exact/witness_pool.h"

namespace rectcover::exact {

/// A point's place in the order from the left, or from below.
using Rank = std::uint16_t;

/// The points whose rank from the left is at least x0 and less than x1, and likewise from below.
struct Window {
  Rank x0 = 0;
  Rank x1 = 0;
  Rank y0 = 0;
  Rank y1 = 0;
};

/// Lists the maximal sets of points that a box can hold. Its positions form a table, with a column
/// for each place of its left side and a row for each place of its lower side.
class WindowFinder {
 public:
  /// The points must be sorted from the left.
  explicit WindowFinder(std::span<const GridPoint> points);

  /// By rank from the left.
  [[nodiscard]] const std::vector<Rank>& ranksFromBelow() const { return x_.otherRank; }

  /// Appends windows. Whatever points a box of the span holds, while it holds the core and no
  /// excluded witness, one of the windows has them all. The span must hold the core.
  void find(Span span, const Extents& core, std::span<const Witness> excluded,
            std::vector<Window>& windows, WorkMeter& meter);

 private:
  struct Range {
    std::size_t first = 0;
    std::size_t end = 0;
  };
  struct Axis {
    /// The ranks of the points from `first` to `last`.
    [[nodiscard]] Range ranksBetween(std::int64_t first, std::int64_t last) const;
    void keepNear(Range ranks, Range otherRanks);
    void findPlaces(std::int64_t length, std::int64_t first, std::int64_t last);
    [[nodiscard]] Range placesBetween(std::int64_t first, std::int64_t last) const;

    std::vector<std::int64_t> coordinates;  ///< By rank.
    std::vector<Rank> otherRank;            ///< By rank.
    std::vector<Rank> near;                 ///< The points that the box can reach, in order.
    std::vector<std::int64_t> stops;        ///< Where an excluded witness comes or goes.
    std::vector<std::int64_t> places;       ///< Where the box may begin.
    std::vector<Range> inLine;              ///< The part of `near` that it spans from each place.
    std::vector<Range> placesOf;            ///< By rank, those from which it spans a near point.
  };
  /// For 64 rows of a column, a bit each.
  struct Marks {
    std::uint64_t open = 0;  ///< The box holds no excluded witness.
    // It loses a point by moving on to the next place in that direction.
    std::uint64_t losesLeft = 0;
    std::uint64_t losesRight = 0;
    std::uint64_t losesDown = 0;
    std::uint64_t losesUp = 0;
    std::uint64_t outdone = 0;  ///< Elsewhere it holds the same points and more.
  };

  Marks* marksOf(std::size_t column) { return &marks_[(column + 1) * words_]; }
  void markOpen(Span span, std::span<const Witness> excluded);
  void markLosses();
  void collect(std::size_t column, std::vector<Window>& windows);

  Axis x_;
  Axis y_;
  std::size_t words_ = 0;      ///< For each column.
  std::vector<Marks> marks_;   ///< With a closed column at either end.
  std::vector<int> onBottom_;  ///< By row, how many of a column's points a move up would lose.
  std::vector<int> onTop_;
};

}  // namespace rectcover::exact
