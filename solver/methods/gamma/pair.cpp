#include "solver/methods/gamma/pair.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "solver/methods/gamma/bounded_box.h"

namespace rectcover::gamma {
namespace {

/// A round part has very many functions, but only the best few are worth a branch.
constexpr std::size_t kMostChoices = 6;

/// Rule 1: a choice is dropped if another allows all that it does. That shows without an LP when
/// both bound the same single side, as many do beside locked rectangles.
bool isPrunedByRule1(const Choice& choice, const Choice& other) {
  const auto& [mine, myOther] = choice.inequality.terms;
  const auto& [theirs, theirOther] = other.inequality.terms;
  return mine.weight != 0 && theirs.weight != 0 && myOther.weight == 0 && theirOther.weight == 0 &&
         mine.box == theirs.box && mine.side == theirs.side &&
         other.slack / std::abs(theirs.weight) > choice.slack / std::abs(mine.weight);
}

/// Keeps the slackest of the inequalities that it is offered.
class Ranking {
 public:
  Ranking(const LpPoint& layout, std::size_t most) : layout_(layout), most_(most) {
    choices_.reserve(most + 1);
  }

  void offer(const Inequality& inequality, double bonus = 0) {
    const Choice choice{inequality, inequality.slackAt(layout_) + bonus};
    const bool isFixedAndFails = inequality.terms[0].weight == 0 && choice.slack < 0;
    const bool isTooTight = choices_.size() == most_ && choice.slack <= choices_.back().slack;
    if (std::isinf(choice.slack) || isFixedAndFails || isTooTight) return;
    const auto prunes = [&](const Choice& old) {
      return old.inequality == inequality || isPrunedByRule1(choice, old);
    };
    if (std::any_of(choices_.begin(), choices_.end(), prunes)) return;
    std::erase_if(choices_, [&](const Choice& old) { return isPrunedByRule1(old, choice); });
    const auto isTighter = [&](const Choice& old) { return old.slack < choice.slack; };
    choices_.insert(std::find_if(choices_.begin(), choices_.end(), isTighter), choice);
    if (choices_.size() > most_) choices_.pop_back();
  }

  std::vector<Choice> take() { return std::move(choices_); }

 private:
  const LpPoint& layout_;
  std::size_t most_;
  std::vector<Choice> choices_;
};

}  // namespace

Pair::Pair(const Part& part, const Box& bare, const LpPoint& layout) : part_(&part) {
  for (std::size_t i = 0; i < layout.boxes.size(); ++i) {
    const Box& box = layout.boxes[i];
    const auto [side, distance] = sideFacing(bare, box);
    // A remote rectangle is left out. Should it ever matter, the box is found again with it.
    if (distance <= std::max(box.width(), box.height())) beyond_[side].push_back(i);
  }
}

std::vector<Choice> Pair::choicesAt(const LpPoint& layout, const SlideRules& rules) const {
  BoundedBox nearest;
  BoundedBox second;
  for (std::size_t side = 0; side < 4; ++side) {
    const auto isNearer = [&](const Rest& a, const Rest& b) {
      return isHighSide(side) ? a.at < b.at : a.at > b.at;
    };
    nearest.sides[side] = second.sides[side] = {rules.window.*kSides[side], std::nullopt};
    for (const std::size_t i : beyond_[side]) {
      Rest rest{layout.boxes[i].*kSides[oppositeSide(side)], std::nullopt};
      if (i < rules.freeCount) rest.freeRectangle = i;
      if (isNearer(rest, nearest.sides[side])) std::swap(rest, nearest.sides[side]);
      // Of two that cannot move, the farther is of no use.
      const bool canDiffer = rest.freeRectangle || nearest.sides[side].freeRectangle;
      if (canDiffer && isNearer(rest, second.sides[side])) second.sides[side] = rest;
    }
  }

  Ranking ranking(layout, kMostChoices);
  const auto offerAllFor = [&](const BoundedBox& bare) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const Inequality closing = configurationInequality(bare, axis);
      const LpPoint* kept = rules.keptConfiguration;
      if (kept != nullptr && closing.slackAt(*kept) < 0) continue;
      const bool holds = closing.slackAt(layout) >= -2 * rules.allowance;
      ranking.offer(closing, holds ? rules.closingBonus : 0);
    }
    forEachSeparator(*part_, bare.box(), [&](const Separator& function) {
      ranking.offer(phiInequality(bare, function));
    });
  };
  offerAllFor(nearest);
  for (std::size_t side = 0; side < 4 && rules.keptConfiguration == nullptr; ++side) {
    // In a new configuration, the next rectangle on a side overtakes the nearest.
    BoundedBox overtaken = nearest;
    overtaken.sides[side] = second.sides[side];
    if (std::isfinite(second.sides[side].at)) offerAllFor(overtaken);
  }
  return ranking.take();
}

}  // namespace rectcover::gamma
