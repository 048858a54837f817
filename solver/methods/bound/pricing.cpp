#include "solver/methods/bound/pricing.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <tuple>

namespace rectcover::bound {
namespace {

struct StripSpot {
  std::int32_t x = 0;
  std::int32_t y = 0;
  std::int32_t band = 0;
  std::uint32_t number = 0;
  double weight = 0;
};

bool isFurtherLeft(const StripSpot& a, const StripSpot& b) {
  return std::tie(a.x, a.number) < std::tie(b.x, b.number);
}

bool isLower(const StripSpot& a, const StripSpot& b) {
  return std::tie(a.y, a.number) < std::tie(b.y, b.number);
}

/// Slides a strip, one rectangle wide, along each band, and a window up the strip.
class PricingSweep {
 public:
  PricingSweep(std::size_t spots, Span reach) : reach_(reach) {
    pricing_.heaviestFrom.resize(spots);
    pricing_.peakLoad.resize(spots);
  }

  /// `near` holds the band and its two neighbours, from left to right. Returns the steps taken.
  std::int64_t sweepBand(std::span<const StripSpot> near, std::int32_t band) {
    std::int64_t steps = 0;
    std::size_t entered = 0;
    for (const StripSpot& anchor : near) {
      for (; entered < near.size() && near[entered].x <= anchor.x + reach_.x; ++entered) {
        strip_.insert(std::ranges::lower_bound(strip_, near[entered], isLower), near[entered]);
      }
      const auto place = std::ranges::lower_bound(strip_, anchor, isLower);
      if (anchor.band == band) {
        slideOver(static_cast<std::size_t>(place - strip_.begin()));
        steps += 60 + std::ssize(strip_);
      }
      strip_.erase(place);
    }
    return steps;
  }

  Pricing take() { return std::move(pricing_); }

 private:
  /// Tries each window that holds the anchor and has a spot on its lower side.
  void slideOver(std::size_t anchor) {
    std::size_t first = anchor;
    while (first > 0 && strip_[first - 1].y >= strip_[anchor].y - reach_.y) --first;
    endingAt_.assign(strip_.size() + 1, 0);
    double load = 0;
    double heaviest = -1;
    std::span<const StripSpot> held;
    std::size_t end = first;
    for (std::size_t low = first; low <= anchor; ++low) {
      while (end < strip_.size() && strip_[end].y <= strip_[low].y + reach_.y) {
        load += strip_[end++].weight;
      }
      if (load > heaviest) {
        heaviest = load;
        held = std::span(strip_).subspan(low, end - low);
      }
      endingAt_[end] = std::max(endingAt_[end], load);
      notePeak(low, heaviest);
      load -= strip_[low].weight;
    }
    for (double peak = 0; end > anchor + 1; --end) {
      peak = std::max(peak, endingAt_[end]);
      notePeak(end - 1, peak);
    }

    std::int64_t right = 0;
    for (const StripSpot& spot : held) right = std::max<std::int64_t>(right, spot.x);
    const std::int64_t left = strip_[anchor].x;
    const std::int64_t bottom = held.front().y;
    const GridPoint low{left - (reach_.x - (right - left)) / 2,
                        bottom - (reach_.y - (held.back().y - bottom)) / 2};
    pricing_.heaviestFrom[strip_[anchor].number] = {{low, reach_}, heaviest};
  }

  void notePeak(std::size_t place, double load) {
    double& peak = pricing_.peakLoad[strip_[place].number];
    peak = std::max(peak, load);
  }

  Span reach_;
  Pricing pricing_;
  std::vector<StripSpot> strip_;  ///< From the bottom up.
  std::vector<double> endingAt_;
};

}  // namespace

Pricing pricePlacements(std::span<const WeightedSpot> spots, Span reach, Budget& budget) {
  std::vector<StripSpot> sorted;
  sorted.reserve(spots.size());
  for (const auto& [spot, weight] : spots) {
    sorted.push_back({static_cast<std::int32_t>(spot.x), static_cast<std::int32_t>(spot.y),
                      static_cast<std::int32_t>(spot.y / (reach.y + 1)),
                      static_cast<std::uint32_t>(sorted.size()), weight});
  }
  std::ranges::sort(sorted, [](const StripSpot& a, const StripSpot& b) {
    return a.band != b.band ? a.band < b.band : isFurtherLeft(a, b);
  });
  const auto spotsOf = [&](std::int32_t band) {
    const auto [first, end] =
        std::equal_range(sorted.begin(), sorted.end(), StripSpot{.band = band},
                         [](const StripSpot& a, const StripSpot& b) { return a.band < b.band; });
    return std::span(first, end);
  };

  PricingSweep sweep(spots.size(), reach);
  std::vector<StripSpot> outer;
  std::vector<StripSpot> near;
  for (std::size_t next = 0; next < sorted.size() && !budget.stopped();) {
    const std::int32_t band = sorted[next].band;
    outer.clear();
    near.clear();
    std::ranges::merge(spotsOf(band - 1), spotsOf(band + 1), std::back_inserter(outer),
                       isFurtherLeft);
    std::ranges::merge(outer, spotsOf(band), std::back_inserter(near), isFurtherLeft);
    budget.spend(1 + sweep.sweepBand(near, band) / 200);
    next += spotsOf(band).size();
  }
  return sweep.take();
}

}  // namespace rectcover::bound
