#include "solver/methods/search/placer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "rectcover/box.h"

namespace rectcover::search {
namespace {

constexpr std::size_t kLanes = 4;
/// Local copies cannot overlap, so an optimiser turns each loop over them into vector instructions.
using Lanes = std::array<float, kLanes>;

void load(Lanes& lanes, const float* from) { std::memcpy(lanes.data(), from, sizeof lanes); }
void store(float* to, const Lanes& lanes) { std::memcpy(to, lanes.data(), sizeof lanes); }

double heldShare(double low, double high, double from, double to, double slack) {
  return std::max(0.0, std::min(high, to) - std::max(low, from) + slack) *
         (1 / (high - low + slack));
}

}  // namespace

void Placer::Candidates::findStops(std::span<const Need> needs, double Box::*low, double Box::*high,
                                   const Box& spot, double slack) {
  const auto [first, last] = std::minmax({spot.*high - length, spot.*low});
  stops.assign({first, last});
  for (const Need& need : needs) {
    for (const double stop : {need.box.*low, need.box.*high - length}) {
      if (stop <= first || stop >= last || stops.size() == kMostStops) continue;
      bool known = false;
      for (const double other : stops) known |= std::abs(other - stop) < slack / 4;
      if (!known) stops.push_back(stop);
    }
  }
  const std::size_t padded = (stops.size() + kLanes - 1) / kLanes * kLanes;
  offsets.resize(padded);
  whole.resize(padded);
  part.resize(padded);
  for (std::size_t i = 0; i < stops.size(); ++i) offsets[i] = static_cast<float>(stops[i] - first);
}

inline void Placer::Candidates::measure(double low, double high, double slack) {
  const double base = stops[0];
  const auto holdsFrom = static_cast<float>(high - length - slack - base);
  const auto holdsTo = static_cast<float>(low + slack - base);
  const auto meetsFrom = static_cast<float>(low - length - base);
  const auto meetsTo = static_cast<float>(high - base);
  const auto longest = static_cast<float>(std::min(length, high - low));
  const float scale = 1 / static_cast<float>(high - low + 1e-6 * length);
  for (std::size_t i = 0; i < offsets.size(); i += kLanes) {
    Lanes at;
    load(at, &offsets[i]);
    Lanes holds;
    Lanes share;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const bool fromLow = at[lane] >= holdsFrom;
      const bool toHigh = at[lane] <= holdsTo;
      holds[lane] = fromLow && toHigh ? 1.0F : 0.0F;
      const float held = std::min(longest, std::min(meetsTo - at[lane], at[lane] - meetsFrom));
      share[lane] = std::max(holds[lane], held * scale);
    }
    store(&whole[i], holds);
    store(&part[i], share);
  }
}

Placer::Position Placer::best(std::span<const Need> needs, double width, double height,
                              const Box& spot, Random& random, const Budget& budget) {
  x_.length = width;
  y_.length = height;
  x_.findStops(needs, &Box::x0, &Box::x1, spot, slack_);
  y_.findStops(needs, &Box::y0, &Box::y1, spot, slack_);
  const std::size_t stride = x_.offsets.size();
  const std::size_t rows = y_.stops.size();
  gains_.assign(stride * rows, 0);
  meter_.add(200 + needs.size() * (30 + gains_.size() / 4));
  for (const Need& need : needs) {
    if (budget.stopped()) break;
    x_.measure(need.box.x0, need.box.x1, slack_);
    y_.measure(need.box.y0, need.box.y1, slack_);
    for (std::size_t i = 0; i < stride; i += kLanes) {
      Lanes whole;
      load(whole, &x_.whole[i]);
      Lanes part;
      load(part, &x_.part[i]);
      for (float& share : whole) share *= need.whole;
      for (float& share : part) share *= need.part;
      const float* wholeY = y_.whole.data();
      const float* partY = y_.part.data();
      float* gain = &gains_[i];
      for (std::size_t j = 0; j < rows; ++j, gain += stride) {
        Lanes sum;
        load(sum, gain);
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
          sum[lane] = sum[lane] + whole[lane] * wholeY[j] + part[lane] * partY[j];
        }
        store(gain, sum);
      }
    }
  }
  Position choice{x_.stops[0], y_.stops[0], -1};
  std::size_t ties = 0;
  for (std::size_t j = 0; j < rows; ++j) {
    for (std::size_t i = 0; i < x_.stops.size(); ++i) {
      const float gain = gains_[j * stride + i];
      if (gain < choice.gain * (1 - 1e-6F)) continue;
      if (gain > choice.gain * (1 + 1e-6F)) ties = 0;
      if (++ties == 1 || random.below(ties) == 0) choice = {x_.stops[i], y_.stops[j], gain};
    }
  }
  return choice;
}

float Placer::gainAt(std::span<const Need> needs, const Box& box) const {
  const Box cover = grown(box, slack_);
  float gain = 0;
  for (const Need& need : needs) {
    if (contains(cover, need.box)) {
      gain += need.whole + need.part;
    } else {
      gain += need.part *
              static_cast<float>(heldShare(need.box.x0, need.box.x1, box.x0, box.x1, slack_) *
                                 heldShare(need.box.y0, need.box.y1, box.y0, box.y1, slack_));
    }
  }
  return gain;
}

}  // namespace rectcover::search
