#include "solver/model/pair.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

namespace rectcover::model {
namespace {

/// A round part has very many functions, but only the best few are worth a branch.
constexpr std::size_t kMostChoices = 6;

/// The box of a pair in one layout, and the free rectangle, if any, that each side rests on.
struct BoundedBox {
  Box box;
  std::array<std::optional<std::size_t>, 4> restsOn;

  void addSide(Inequality& inequality, std::size_t side, double weight) const {
    if (weight == 0) return;
    if (const auto rectangle = restsOn[side]) {
      Inequality::Term& term = inequality.terms[inequality.terms[0].weight == 0 ? 0 : 1];
      term = {*rectangle, oppositeSide(side), weight};
    } else {
      inequality.constant += weight * box.*kSides[side];
    }
  }
};

Inequality phiInequality(const BoundedBox& bare, const Separator& function) {
  const Point normal = function.normal;
  Inequality inequality{{}, -(normal.x * function.touch.x + normal.y * function.touch.y), true};
  bare.addSide(inequality, normal.x > 0 ? 0 : 2, normal.x);
  bare.addSide(inequality, normal.y > 0 ? 1 : 3, normal.y);
  return inequality;
}

/// The rectangles on two opposite sides of the box meet.
Inequality configurationInequality(const BoundedBox& bare, std::size_t axis) {
  constexpr double kWeight = 1 / std::numbers::sqrt2;
  Inequality inequality;
  bare.addSide(inequality, axis, kWeight);
  bare.addSide(inequality, oppositeSide(axis), -kWeight);
  return inequality;
}

/// Rule 1: a choice is dropped if another allows all that it does. That shows without an LP when
/// both bound the same single side, as many do beside locked rectangles.
bool isPrunedByRule1(const Inequality& choice, const Inequality& other, const Layout& layout) {
  const Inequality::Term& mine = choice.terms[0];
  const Inequality::Term& theirs = other.terms[0];
  return mine.weight != 0 && theirs.weight != 0 && choice.terms[1].weight == 0 &&
         other.terms[1].weight == 0 && mine.box == theirs.box && mine.side == theirs.side &&
         other.slackAt(layout) / std::abs(theirs.weight) >
             choice.slackAt(layout) / std::abs(mine.weight);
}

}  // namespace

Pair::Pair(const Part& part, const Box& bare, const Layout& layout) : part_(&part) {
  for (std::size_t i = 0; i < layout.boxes.size(); ++i) {
    const Box& box = layout.boxes[i];
    const std::array distances{bare.x0 - box.x1, bare.y0 - box.y1, box.x0 - bare.x1,
                               box.y0 - bare.y1};
    const auto farthest = std::max_element(distances.begin(), distances.end());
    // A remote rectangle is left out. Should it ever matter, the box is found again with it.
    if (*farthest > std::max(box.width(), box.height())) continue;
    beyond_[static_cast<std::size_t>(farthest - distances.begin())].push_back(i);
  }
}

std::vector<Inequality> Pair::choicesAt(const Layout& layout, const Setting& setting) const {
  BoundedBox bare{setting.window, {}};
  for (std::size_t side = 0; side < 4; ++side) {
    double& at = bare.box.*kSides[side];
    for (const std::size_t i : beyond_[side]) {
      const double facing = layout.boxes[i].*kSides[oppositeSide(side)];
      if (isHighSide(side) ? facing >= at : facing <= at) continue;
      at = facing;
      bare.restsOn[side] = i < setting.freeCount ? std::optional(i) : std::nullopt;
    }
  }

  struct Ranked {
    Inequality inequality;
    double slack;
  };
  std::vector<Ranked> ranked;
  ranked.reserve(kMostChoices + 1);
  const auto offer = [&](const Inequality& choice) {
    const double slack = choice.slackAt(layout);
    const bool isFixedAndFails = choice.terms[0].weight == 0 && slack < 0;
    if (std::isinf(slack) || isFixedAndFails) return;
    const auto prunes = [&](const Ranked& old) {
      return isPrunedByRule1(choice, old.inequality, layout);
    };
    if (std::any_of(ranked.begin(), ranked.end(), prunes)) return;
    std::erase_if(
        ranked, [&](const Ranked& old) { return isPrunedByRule1(old.inequality, choice, layout); });
    const auto isWorse = [&](const Ranked& old) { return old.slack < slack; };
    ranked.insert(std::find_if(ranked.begin(), ranked.end(), isWorse), {choice, slack});
    if (ranked.size() > kMostChoices) ranked.pop_back();
  };
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const Inequality closing = configurationInequality(bare, axis);
    if (setting.keptConfiguration == nullptr || closing.slackAt(*setting.keptConfiguration) >= 0) {
      offer(closing);
    }
  }
  forEachSeparator(*part_, bare.box,
                   [&](const Separator& function) { offer(phiInequality(bare, function)); });

  std::vector<Inequality> choices;
  choices.reserve(ranked.size());
  for (const Ranked& choice : ranked) choices.push_back(choice.inequality);
  return choices;
}

}  // namespace rectcover::model
