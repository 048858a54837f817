// A multiplicative gradient step on a raster, preconditioned block by block. A box filter all but
// hides what varies within a window, so that part of the gradient can take a much longer step than
// the mean of a block can.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "solver/base/lanes.h"
#include "solver/methods/raster/strips.h"

namespace rectcover::raster {

struct StepRule {
  float boost = 1;    ///< The factor on what a rate differs from its block's mean.
  float fastest = 0;  ///< No value changes by more than this share of itself.
  float least = 0;    ///< A value of 0 is padding, and stays.
  float most = 0;
};

using ColumnSums = std::array<float, kMostLanes>;

/// Each column gets the sum of its block, added up in an order that no machine changes.
inline ColumnSums summedInBlocks(ColumnSums sums, std::size_t width) {
  const auto fold = [&](std::size_t apart) {
    const ColumnSums before = sums;
    for (std::size_t i = 0; i < kMostLanes; ++i) sums[i] = before[i] + before[i ^ apart];
  };
  if (width > 4) fold(4);
  if (width > 2) fold(2);
  if (width > 1) fold(1);
  return sums;
}

/// Takes the step on a strip that has runs. `rateAt(place, values)` gives the share by which these
/// values should grow, and `finish(place, before, after)` what is stored in their place. `rates` is
/// room for a block, or for a vector in each of its rows.
template <typename Lanes, typename RateAt, typename Finish>
void descend(const Strips& strips, std::int32_t strip, float* values, const StepRule& rule,
             float* rates, const RateAt& rateAt, const Finish& finish) {
  using Floats = typename Lanes::Floats;
  const Floats boost = Lanes::all(rule.boost);
  const Floats fastest = Lanes::all(rule.fastest);
  const Floats least = Lanes::all(rule.least);
  const Floats most = Lanes::all(rule.most);
  const Floats tiny = Lanes::all(1e-30F);
  const auto width = static_cast<std::size_t>(strips.block().x);
  const std::size_t group = std::max(width, kMostLanes);
  const float* coming = values + strips.placesOf(strip).first + strips.lookAheadOf(strip);
  for (const CellRun run : strips.runsOf(strip)) {
    const std::size_t length = run.length();
    const std::size_t end = strips.placeOf(run, strips.height());
    for (std::size_t first = strips.placeOf(run), last = first + length; first < last;
         first += group) {
      float* rate = rates;
      const auto forEachVector = [&](std::size_t lane, const auto& visit) {
        for (std::size_t top = first + lane; top < first + group; top += kMostLanes) {
          for (std::size_t place = top; place < end; place += length, rate += Lanes::kCount)
            visit(place, loaded<Floats>(values + place));
        }
      };
      ColumnSums growths;
      ColumnSums totals;
      for (std::size_t lane = 0; lane < kMostLanes; lane += Lanes::kCount) {
        Floats growth{};
        Floats total{};
        forEachVector(lane, [&](std::size_t place, const Floats& own) {
          prefetch(std::exchange(coming, coming + Lanes::kCount));
          const Floats share = rateAt(place, own);
          store(rate, share);
          growth += own * share;
          total += own;
        });
        store(&growths[lane], growth);
        store(&totals[lane], total);
      }
      growths = summedInBlocks(growths, width);
      totals = summedInBlocks(totals, width);
      rate = rates;
      for (std::size_t lane = 0; lane < kMostLanes; lane += Lanes::kCount) {
        // This takes the boost off the mean again.
        const Floats offset = (1 - boost) * loaded<Floats>(&growths[lane]) /
                              greater(loaded<Floats>(&totals[lane]), tiny);
        forEachVector(lane, [&](std::size_t place, const Floats& own) {
          const Floats change =
              lesser(greater(boost * loaded<Floats>(rate) + offset, -fastest), fastest);
          const Floats next = lesser(greater(own * (1 + change), lesser(own * 1e12F, least)), most);
          store(values + place, finish(place, own, next));
        });
      }
    }
  }
}

}  // namespace rectcover::raster
