#include "solver/methods/bound/bands.h"

#include <numeric>

namespace rectcover::bound {
namespace {

constexpr std::size_t kSpotsOfPiece = 2000;

}  // namespace

void sortByKey(std::vector<Keyed>& items) {
  const unsigned bits = items.size() < 500 ? 6 : 11;
  const std::uint32_t mask = (1U << bits) - 1;
  std::uint32_t used = 0;
  for (const Keyed item : items) used |= item.key;
  std::vector<Keyed> sorted(items.size());
  std::vector<std::uint32_t> starts;
  for (unsigned shift = 0; shift < 32 && used >> shift != 0; shift += bits) {
    starts.assign((used >> shift & mask) + 2, 0);
    for (const Keyed item : items) ++starts[(item.key >> shift & mask) + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const Keyed item : items) sorted[starts[item.key >> shift & mask]++] = item;
    items.swap(sorted);
  }
}

Strips::Strips(std::span<const GridPoint> spots, std::int64_t height, Budget& budget)
    : bandHeight_(static_cast<std::uint32_t>(height + 1)) {
  std::vector<Keyed> fromLeft(spots.size());
  for (std::uint32_t i = 0; i < spots.size(); ++i)
    fromLeft[i] = {static_cast<std::uint32_t>(spots[i].x), i};
  if (!std::ranges::is_sorted(fromLeft, {}, &Keyed::key)) sortByKey(fromLeft);
  std::vector<Keyed> members(2 * spots.size());
  for (std::size_t i = 0; i < spots.size(); ++i) {
    const std::uint32_t number = fromLeft[i].number;
    const std::uint32_t band = static_cast<std::uint32_t>(spots[number].y) / bandHeight_;
    members[2 * i] = {band, number};
    members[2 * i + 1] = {band + 1, number};
  }
  sortByKey(members);

  xs_.resize(members.size());
  ys_.resize(members.size());
  numbers_.resize(members.size());
  for (std::size_t i = 0; i < members.size(); ++i) {
    const auto [band, number] = members[i];
    if (i == 0 || band != members[i - 1].key) {
      if (i == 0 || i - starts_[pieces_.back()] >= kSpotsOfPiece) pieces_.push_back(bands_.size());
      bands_.push_back(static_cast<std::int32_t>(band));
      starts_.push_back(i);
    }
    xs_[i] = static_cast<std::int32_t>(spots[number].x);
    ys_[i] = static_cast<std::int32_t>(spots[number].y);
    numbers_[i] = number;
  }
  starts_.push_back(members.size());
  pieces_.push_back(bands_.size());
  budget.spend(1 + std::ssize(spots) / 60);
}

Strip Strips::operator[](std::size_t strip) const {
  const std::size_t first = starts_[strip];
  const std::size_t size = starts_[strip + 1] - first;
  return {std::span(xs_).subspan(first, size), std::span(ys_).subspan(first, size),
          std::span(numbers_).subspan(first, size), first,
          std::int64_t{bands_[strip]} * bandHeight_};
}

std::size_t Strips::gather(const PlacedSpan& window, std::vector<std::uint32_t>& held,
                           std::size_t end) const {
  const GridPoint high = window.high();
  const auto bottom = static_cast<std::uint32_t>(std::max<std::int64_t>(0, window.low.y));
  const auto height = static_cast<std::uint32_t>(high.y - bottom);
  for (std::int64_t band = bottom / bandHeight_ + 1; (band - 1) * bandHeight_ <= high.y;
       band += 2) {
    const std::size_t place = firstFrom(bands_, band);
    if (place == bands_.size()) break;
    // Where this strip is empty, the next one that is not has only an upper band.
    if (bands_[place] != band) {
      band = bands_[place] - 2;
      continue;
    }
    const Strip strip = (*this)[place];
    if (held.size() < end + strip.xs.size()) held.resize(end + strip.xs.size() + end / 4);
    for (std::size_t i = firstFrom(strip.xs, window.low.x);
         i < strip.xs.size() && strip.xs[i] <= high.x; ++i) {
      held[end] = strip.numbers[i];
      end += static_cast<std::uint32_t>(strip.ys[i]) - bottom <= height ? 1 : 0;
    }
  }
  return end;
}

}  // namespace rectcover::bound
