#include "solver/methods/search/placer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "rectcover/box.h"

namespace rectcover::search {
namespace {

double heldShare(double low, double high, double from, double to, double slack) {
  return std::max(0.0, std::min(high, to) - std::max(low, from) + slack) *
         (1 / (high - low + slack));
}

}  // namespace

void Placer::Stops::find(std::span<const Need* const> needs, double Box::*low, double Box::*high,
                         double slack) {
  // Most stops come many times over. A small table catches nearly all of those, without a branch
  // that the processor could not foresee.
  constexpr int kSlots = 255;
  std::array<std::uint8_t, kSlots + 1> latest{};
  const double lowest = at[0];
  const double highest = at[1] - slack / 4;
  const double scale = lowest < highest ? kSlots / (at[1] - lowest) : 0;
  std::size_t found = 2;
  for (std::size_t i = 0; i < needs.size() && found + 2 <= kMostStops; ++i) {
    for (const double wanted : {needs[i]->box.*low, needs[i]->box.*high - length}) {
      const double stop = greater(lowest, lesser(wanted, highest));
      std::uint8_t& slot = latest[static_cast<std::uint8_t>((stop - lowest) * scale)];
      const auto isNew = static_cast<std::size_t>(std::abs(at[slot] - stop) >= slack / 4) &
                         static_cast<std::size_t>(lowest < stop) &
                         static_cast<std::size_t>(stop < highest);
      at[found] = stop;
      slot = static_cast<std::uint8_t>(slot + isNew * (found - slot));
      found += isNew;
    }
  }
  count = found;
  for (std::size_t i = 0; i < count; ++i) offsets[i] = static_cast<float>(at[i] - at[0]);
}

template <typename Lanes>
std::pair<typename Lanes::Floats, typename Lanes::Floats> Placer::Stops::held(std::size_t first,
                                                                              double low,
                                                                              double high,
                                                                              double slack) const {
  using Floats = typename Lanes::Floats;
  const auto all = [](double value) { return Lanes::all(static_cast<float>(value)); };
  const auto stops = loaded<Floats>(&offsets[first]);
  const Floats room =
      lesser(stops - all(high - length - slack - at[0]), all(low + slack - at[0]) - stops);
  // This is 1 where the room is not negative, and else 0, without a comparison.
  const Floats whole = greater(lesser(room, Floats{}) * 1e30F + 1, Floats{});
  const Floats overlap = lesser(all(high - at[0]) - stops, stops - all(low - length - at[0]));
  const Floats share = lesser(overlap, all(std::min(length, high - low))) *
                       Lanes::all(1 / static_cast<float>(high - low + 1e-6 * length));
  return {whole, greater(whole, share)};
}

template <typename Lanes>
void Placer::addGains(std::size_t stride, const Budget& budget) {
  using Floats = typename Lanes::Floats;
  std::array<float, kMostStops> wholeY;
  std::array<float, kMostStops> partY;
  const std::size_t rows = y_.count;
  for (const Need* need : inReach_) {
    if (budget.stopped()) break;
    const Box box = need->box;
    for (std::size_t j = 0; j < rows; j += Lanes::kCount) {
      const auto [whole, part] = y_.held<Lanes>(j, box.y0, box.y1, slack_);
      store(&wholeY[j], whole * Lanes::all(need->whole));
      store(&partY[j], part * Lanes::all(need->part));
    }
    for (std::size_t i = 0; i < x_.count; i += Lanes::kCount) {
      const auto [whole, part] = x_.held<Lanes>(i, box.x0, box.x1, slack_);
      float* gain = &gains_[i];
      for (std::size_t j = 0; j < rows; ++j, gain += stride)
        store(gain,
              loaded<Floats>(gain) + (whole * Lanes::all(wholeY[j]) + part * Lanes::all(partY[j])));
    }
  }
}

Placer::Position Placer::best(std::span<const Need> needs, double width, double height,
                              const Box& spot, Random& random, const Budget& budget) {
  x_.length = width;
  y_.length = height;
  std::tie(x_.at[0], x_.at[1]) = std::minmax({spot.x1 - width, spot.x0});
  std::tie(y_.at[0], y_.at[1]) = std::minmax({spot.y1 - height, spot.y0});
  const Box reach = grown({x_.at[0], y_.at[0], x_.at[1] + width, y_.at[1] + height}, 2 * slack_);
  inReach_.resize(needs.size());
  std::size_t near = 0;
  for (const Need& need : needs) {
    const Box part = intersection(need.box, reach);
    inReach_[near] = &need;
    near += static_cast<std::size_t>(std::min(part.width(), part.height()) >= 0);
  }
  inReach_.resize(near);
  x_.find(inReach_, &Box::x0, &Box::x1, slack_);
  y_.find(inReach_, &Box::y0, &Box::y1, slack_);
  const std::size_t stride = (x_.count + kMostLanes - 1) / kMostLanes * kMostLanes;
  gains_.assign(stride * y_.count, 0);
  meter_.add(150 + 3 * needs.size() + inReach_.size() * (20 + gains_.size() / 12));
  withLanes(lanes_, [&]<typename Lanes>(Lanes) { addGains<Lanes>(stride, budget); });

  const auto forEachGain = [&](const auto& visit) {
    for (std::size_t row = 0; row < gains_.size(); row += stride) {
      for (std::size_t i = row; i < row + x_.count; ++i) visit(i, gains_[i]);
    }
  };
  float most = 0;
  forEachGain([&](std::size_t, float gain) { most = greater(most, gain); });
  ties_.resize(std::max(ties_.size(), gains_.size() + 1));
  std::size_t ties = 0;
  forEachGain([&, enough = most * (1 - 1e-6F)](std::size_t i, float gain) {
    ties_[ties] = static_cast<std::uint32_t>(i);
    ties += static_cast<std::size_t>(gain >= enough);
  });
  const std::size_t chosen = ties_[ties > 1 ? random.below(ties) : 0];
  return {x_.at[chosen % stride], y_.at[chosen / stride], gains_[chosen]};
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
