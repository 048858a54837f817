#include "solver/methods/exact/weighing/windows.h"

#include <algorithm>
#include <numeric>

namespace rectcover::exact {
namespace {

/// Calls `visit` with each word, and its bits, that stand for the rows from `first` up to `end`.
template <typename Visit>
void forEachWordOf(std::size_t first, std::size_t end, Visit visit) {
  for (std::size_t row = first; row < end; row = (row / 64 + 1) * 64) {
    const std::size_t count = std::min(end - row, 64 - row % 64);
    visit(row / 64, ~std::uint64_t{0} >> (64 - count) << row % 64);
  }
}

}  // namespace

WindowFinder::WindowFinder(std::span<const GridPoint> points) {
  y_.otherRank.resize(points.size());
  std::iota(y_.otherRank.begin(), y_.otherRank.end(), Rank{0});
  std::ranges::stable_sort(y_.otherRank, {}, [&](Rank rank) { return points[rank].y; });
  x_.otherRank.resize(points.size());
  for (std::size_t rank = 0; rank < points.size(); ++rank) {
    x_.otherRank[y_.otherRank[rank]] = static_cast<Rank>(rank);
    x_.coordinates.push_back(points[rank].x);
    y_.coordinates.push_back(points[y_.otherRank[rank]].y);
  }
  x_.placesOf.resize(points.size());
  y_.placesOf.resize(points.size());
}

WindowFinder::Range WindowFinder::Axis::ranksBetween(std::int64_t first, std::int64_t last) const {
  const auto begin = coordinates.begin();
  return {static_cast<std::size_t>(std::ranges::lower_bound(coordinates, first) - begin),
          static_cast<std::size_t>(std::ranges::upper_bound(coordinates, last) - begin)};
}

WindowFinder::Range WindowFinder::Axis::placesBetween(std::int64_t first, std::int64_t last) const {
  return {static_cast<std::size_t>(std::ranges::lower_bound(places, first) - places.begin()),
          static_cast<std::size_t>(std::ranges::upper_bound(places, last) - places.begin())};
}

void WindowFinder::Axis::keepNear(Range ranks, Range otherRanks) {
  near.resize(ranks.end - ranks.first);
  std::size_t count = 0;
  for (std::size_t rank = ranks.first; rank < ranks.end; ++rank) {
    near[count] = static_cast<Rank>(rank);
    count += otherRank[rank] - otherRanks.first < otherRanks.end - otherRanks.first ? 1 : 0;
  }
  near.resize(count);
}

// A box loses nothing by sliding on until it begins at a point, at a stop or at the last place.
// A place at which it spans no more than at the one before is of no use, unless it is a stop
// or the first past one.
void WindowFinder::Axis::findPlaces(std::int64_t length, std::int64_t first, std::int64_t last) {
  std::erase_if(stops, [&](std::int64_t stop) { return stop < first || stop >= last; });
  std::ranges::sort(stops);
  stops.push_back(last);
  places.clear();
  inLine.clear();
  Range spanned;
  bool afterStop = false;
  const auto tryPlace = [&](std::int64_t place, bool isStop) {
    const std::size_t before = spanned.end;
    for (; spanned.end < near.size() && coordinates[near[spanned.end]] <= place + length;
         ++spanned.end) {
      placesOf[near[spanned.end]] = {places.size(), SIZE_MAX};
    }
    const bool pastStop = afterStop && place > places.back();
    if (spanned.end == before && !isStop && !pastStop) return;
    afterStop = isStop;
    places.push_back(place);
    inLine.push_back(spanned);
  };
  for (const std::int64_t stop : stops) {
    for (; spanned.first < near.size() && coordinates[near[spanned.first]] < stop;
         ++spanned.first) {
      tryPlace(coordinates[near[spanned.first]], false);
      placesOf[near[spanned.first]].end = places.size();
    }
    tryPlace(stop, true);
  }
  for (; spanned.first < near.size(); ++spanned.first) {
    placesOf[near[spanned.first]].end = places.size();
  }
}

void WindowFinder::find(Span span, const Extents& core, std::span<const Witness> excluded,
                        std::vector<Window>& windows, WorkMeter& meter) {
  const Range across = x_.ranksBetween(core[kRight] - span.x, span.x - core[kLeft]);
  const Range up = y_.ranksBetween(core[kAbove] - span.y, span.y - core[kBelow]);
  x_.keepNear(across, up);
  y_.keepNear(up, across);
  x_.stops.clear();
  y_.stops.clear();
  for (const Witness& witness : excluded) {
    x_.stops.push_back(extentOf(witness, kRight) - span.x - 1);
    x_.stops.push_back(-extentOf(witness, kLeft));
    y_.stops.push_back(extentOf(witness, kAbove) - span.y - 1);
    y_.stops.push_back(-extentOf(witness, kBelow));
  }
  x_.findPlaces(span.x, core[kRight] - span.x, -core[kLeft]);
  y_.findPlaces(span.y, core[kAbove] - span.y, -core[kBelow]);
  words_ = (y_.places.size() + 63) / 64;
  marks_.assign((x_.places.size() + 2) * words_, {});
  markOpen(span, excluded);
  markLosses();
  const std::size_t before = windows.size();
  for (std::size_t column = 0; column < x_.places.size(); ++column) collect(column, windows);
  meter.add(600 + 50 * x_.near.size() + 20 * marks_.size() + 10 * (windows.size() - before));
}

void WindowFinder::markOpen(Span span, std::span<const Witness> excluded) {
  const auto setOpen = [&](Range columns, Range rows, bool open) {
    forEachWordOf(rows.first, rows.end, [&](std::size_t word, std::uint64_t bits) {
      for (std::size_t column = columns.first; column < columns.end; ++column) {
        std::uint64_t& marks = marksOf(column)[word].open;
        marks = open ? marks | bits : marks & ~bits;
      }
    });
  };
  setOpen({0, x_.places.size()}, {0, y_.places.size()}, true);
  for (const Witness& witness : excluded) {
    setOpen(x_.placesBetween(extentOf(witness, kRight) - span.x, -extentOf(witness, kLeft)),
            y_.placesBetween(extentOf(witness, kAbove) - span.y, -extentOf(witness, kBelow)),
            false);
  }
}

void WindowFinder::markLosses() {
  onBottom_.assign(y_.places.size(), 0);
  onTop_.assign(y_.places.size(), 0);
  Range done;
  for (std::size_t column = 0; column < x_.places.size(); ++column) {
    Marks* const here = marksOf(column);
    Marks* const left = here - words_;
    for (std::size_t word = 0; word < words_; ++word) {
      here[word].losesDown = left[word].losesDown;
      here[word].losesUp = left[word].losesUp;
    }
    const auto count = [&](std::size_t index, int change, Marks* marks,
                           std::uint64_t Marks::*loses) {
      const auto [first, end] = y_.placesOf[x_.otherRank[x_.near[index]]];
      forEachWordOf(first, end,
                    [&](std::size_t word, std::uint64_t bits) { marks[word].*loses |= bits; });
      putBit(here[first / 64].losesDown, first % 64, (onTop_[first] += change) > 0);
      putBit(here[(end - 1) / 64].losesUp, (end - 1) % 64, (onBottom_[end - 1] += change) > 0);
    };
    const Range spanned = x_.inLine[column];
    for (; done.first < spanned.first; ++done.first)
      count(done.first, -1, left, &Marks::losesRight);
    for (; done.end < spanned.end; ++done.end) count(done.end, 1, here, &Marks::losesLeft);
  }
}

// Of the positions at which the box holds the most, the last is always kept: it is not outdone,
// and it cannot move right or up without a loss.
void WindowFinder::collect(std::size_t column, std::vector<Window>& windows) {
  Marks* const here = marksOf(column);
  const Marks* const left = here - words_;
  const Marks* const right = here + words_;
  std::uint64_t carry = 0;
  for (std::size_t word = 0; word < words_; ++word) {
    Marks& marks = here[word];
    const std::uint64_t betterLeft = left[word].open & (left[word].losesRight | left[word].outdone);
    marks.outdone = marks.open & ~marks.losesLeft & betterLeft;
    // Adding a bit to a run of set bits flips the run from there on, so this spreads upwards.
    const std::uint64_t run = marks.open & ~marks.losesDown;
    const std::uint64_t starts =
        run & ((marks.open & (marks.losesUp | marks.outdone)) << 1U | carry);
    marks.outdone |= starts | (((run + starts) ^ run) & run);
    carry = (marks.open & (marks.losesUp | marks.outdone)) >> 63U;

    const std::uint64_t openAbove =
        marks.open >> 1U | (word + 1 < words_ ? here[word + 1].open << 63U : 0);
    const std::uint64_t kept = marks.open & ~marks.outdone & (marks.losesUp | ~openAbove) &
                               (marks.losesRight | ~right[word].open);
    forEachBit(kept, word * 64, [&](std::size_t row) {
      const Range across = x_.inLine[column];
      const Range up = y_.inLine[row];
      if (across.first == across.end || up.first == up.end) return;
      windows.push_back({x_.near[across.first], static_cast<Rank>(x_.near[across.end - 1] + 1),
                         y_.near[up.first], static_cast<Rank>(y_.near[up.end - 1] + 1)});
    });
  }
}

}  // namespace rectcover::exact
