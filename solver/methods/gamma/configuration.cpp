#include "solver/methods/gamma/configuration.h"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "rectcover/box.h"
#include "solver/methods/gamma/bounded_box.h"

namespace rectcover::gamma {
namespace {

/// A gap that stays open keeps this share of a side, or half of its width if that is less.
constexpr double kOpenShare = 1e-3;

double longerSideOf(const Box& box) { return std::max(box.width(), box.height()); }

}  // namespace

Configuration::Configuration(std::vector<Box> boxes, std::size_t freeCount, double levelShare,
                             double noise)
    : boxes_(std::move(boxes)), freeCount_(freeCount), levelShare_(levelShare), noise_(noise) {}

double Configuration::levelWithin(double length) const { return levelShare_ * length + noise_; }

template <typename Visit>
void Configuration::forEachOrder(Couple couple, Visit visit) const {
  const auto [i, j] = couple;
  if (releasedAll_ || i == j || released_.contains(couple)) return;
  const double length = std::min(longerSideOf(boxes_[i]), longerSideOf(boxes_[j]));
  const double level = levelWithin(length);
  if (const auto [side, gap] = sideFacing(boxes_[i], boxes_[j]); gap > level) {
    const double open = std::min(kOpenShare * length, gap / 2);
    visit(isHighSide(side) ? SideOrder{i, side, j, oppositeSide(side), open}
                           : SideOrder{j, oppositeSide(side), i, side, open});
    return;
  }
  for (std::size_t mine = 0; mine < 4; ++mine) {
    for (const std::size_t theirs : {mine, oppositeSide(mine)}) {
      const double lead = boxes_[j].*kSides[theirs] - boxes_[i].*kSides[mine];
      if (lead > level) visit(SideOrder{i, mine, j, theirs});
      if (lead < -level) visit(SideOrder{j, theirs, i, mine});
    }
  }
}

Inequality Configuration::inequalityOf(const SideOrder& order) const {
  Inequality inequality{{}, -order.gap};
  std::size_t used = 0;
  for (const Inequality::Term& term : {Inequality::Term{order.high, order.highSide, 1},
                                       Inequality::Term{order.low, order.lowSide, -1}}) {
    if (term.box < freeCount_) {
      inequality.terms[used++] = term;
    } else {
      inequality.constant += term.weight * boxes_[term.box].*kSides[term.side];
    }
  }
  return inequality;
}

std::vector<Configuration::Relation> Configuration::brokenAt(const LpPoint& point, double allowance,
                                                             Budget& budget) const {
  // At the start every inequality has a slack of half the level, so short moves break none.
  double shortest = kInfinity;
  for (const Box& box : boxes_) shortest = std::min(shortest, longerSideOf(box));
  const double harmless = levelWithin(shortest) / 4;
  std::vector<bool> wentFar(boxes_.size());
  for (std::size_t i = 0; i < freeCount_; ++i) {
    wentFar[i] = std::max(std::abs(point.boxes[i].x0 - boxes_[i].x0),
                          std::abs(point.boxes[i].y0 - boxes_[i].y0)) > harmless;
  }
  std::vector<Relation> broken;
  for (std::size_t i = 0; i < std::min(freeCount_, held_.size()); ++i) {
    for (std::size_t side = 0; side < 4 && !isEmpty(held_[i]); ++side) {
      const double sign = isHighSide(side) ? 1 : -1;
      const Inequality holds{{{{i, side, sign}}}, -sign * held_[i].*kSides[side]};
      if (holds.slackAt(point) < -allowance) broken.push_back({{i, i}, holds});
    }
  }
  for (std::size_t i = 0; i < freeCount_ && !budget.stopped(); ++i) {
    if (!wentFar[i]) continue;
    for (std::size_t j = 0; j < boxes_.size(); ++j) {
      if (j <= i && wentFar[j]) continue;
      const Couple couple = std::minmax(i, j);
      forEachOrder(couple, [&](const SideOrder& order) {
        const double lead = point.boxes[order.high].*kSides[order.highSide] -
                            point.boxes[order.low].*kSides[order.lowSide];
        if (lead < order.gap - allowance) broken.push_back({couple, inequalityOf(order)});
      });
    }
    budget.spend(static_cast<std::int64_t>(1 + boxes_.size() / 60));
  }
  return broken;
}

bool Configuration::staysAhead(std::size_t outer, std::size_t inner, std::size_t side) const {
  const bool isHigh = isHighSide(side);
  if (std::min(outer, inner) >= freeCount_) {
    const double lead = boxes_[outer].*kSides[side] - boxes_[inner].*kSides[side];
    return isHigh ? lead >= 0 : lead <= 0;
  }
  bool stays = false;
  forEachOrder(std::minmax(outer, inner), [&](const SideOrder& order) {
    // Whichever side of `outer` is ahead of this side of `inner`, its own is no less so.
    stays = stays || (isHigh ? order.low == inner && order.lowSide == side
                             : order.high == inner && order.highSide == side);
  });
  return stays;
}

bool Configuration::keepsApart(Couple couple) const {
  bool apart = false;
  forEachOrder(couple, [&](const SideOrder& order) { apart = apart || order.gap > 0; });
  return apart;
}

}  // namespace rectcover::gamma
