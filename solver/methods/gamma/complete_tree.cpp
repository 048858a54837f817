#include "solver/methods/gamma/complete_tree.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <utility>

#include "solver/geometry/empty_boxes.h"

namespace rectcover::gamma {
namespace {

/// A cover counts as better if it saves this share of the movement, or gains this share of a side
/// in margin. Twice as much is what a finished tree rules out.
constexpr double kLeastSaving = 5e-4;
constexpr double kLeastWidening = 5e-6;
/// The first step by which the margin is raised, as a share of a side.
constexpr double kFirstWidening = 0.005;
/// The trust region's radius in sides: at first, and before it is given up. It doubles when it
/// holds no cover, or after so many dead ends for each side of radius.
constexpr double kFirstRadius = 0.04;
constexpr double kLastRadius = 1.5;
constexpr double kDeadEndsPerSide = 5000;

}  // namespace

CompleteTree::CompleteTree(const Parts& parts, const Configuration& configuration,
                           const CoverDemands& demands, const TreeScales& scales,
                           std::optional<LpPoint> toWiden)
    : parts_(parts),
      configuration_(configuration),
      demands_(demands),
      scales_(scales),
      widens_(toWiden.has_value()),
      step_(kFirstWidening * scales.side),
      best_(std::move(toWiden)),
      lp_(configuration, demands.margin, widens_, scales) {
  double radius = kFirstRadius * scales.side;
  for (std::size_t i = 0; best_ && i < configuration.freeCount(); ++i) {
    const Box& start = configuration.boxes()[i];
    radius = std::max({radius, 2 * std::abs(best_->boxes[i].x0 - start.x0),
                       2 * std::abs(best_->boxes[i].y0 - start.y0)});
  }
  lp_.setRadius(radius);
}

bool CompleteTree::improve(Budget& budget) {
  while (!ended_) {
    const double patience = kDeadEndsPerSide * lp_.radius() / scales_.side;
    if (static_cast<double>(localDeadEnds_) > patience) growTrustRegion();
    const auto point =
        lp_.solve(widens_ && best_ ? best_->margin + step_ : demands_.margin, budget);
    std::optional<Conflict> conflict = prune(point, budget);
    if (budget.exhausted()) break;
    if (conflict || !point) {
      backtrack(std::move(conflict).value());
      continue;
    }
    auto pair = pairToBranchOn(*point, budget);
    if (!pair) {
      addBreaches(*point, {}, budget);
      if (demands_.inset != Point()) addBreaches(*point, demands_.inset, budget);
      if (budget.stopped()) break;
      pair = pairToBranchOn(*point, budget);
    }
    if (!pair) {
      accept(*point);
      return true;
    }
    branch(*pair, *point, budget);
  }
  return false;
}

/// A node is pruned if it is no better than the best by some amount, and the check shows that it
/// is no better by twice as much, which leaves room for rounding.
std::optional<Conflict> CompleteTree::prune(const std::optional<LpPoint>& point, Budget& budget) {
  if (widens_ && best_) {
    const double gain = std::max(kLeastWidening * scales_.side, 4 * scales_.allowance);
    if (point && point->margin >= best_->margin + gain) return std::nullopt;
    return lp_.refuteMargin(best_->margin + 2 * gain, budget);
  }
  if (!point) return lp_.refuteMargin(demands_.margin, budget);
  if (!best_) return std::nullopt;
  const double least = movementOf(*best_);
  if (movementOf(*point) < least * (1 - kLeastSaving)) return std::nullopt;
  if (least == 0) return Conflict();
  return lp_.refuteMovement(least * (1 - 2 * kLeastSaving), budget);
}

/// Evaluates Γ. Each box of the complement that comes too near is paired with its worst part.
void CompleteTree::addBreaches(const LpPoint& point, Point inset, Budget& budget) {
  LpPoint generous = point;
  for (Box& box : generous.boxes)
    box = grown(box, scales_.allowance - inset.x, scales_.allowance - inset.y);
  const bool isInset = inset != Point();
  const double margin = isInset ? 0 : point.margin;
  const Parts& parts = isInset ? *demands_.core : parts_;
  std::vector<Breach> breaches;
  for (const Box& bare : maximalEmptyBoxes(generous.boxes, kPlane, budget)) {
    if (budget.stopped()) return;
    if (const auto [part, phi] = parts.leastPhi(bare, margin, budget); part != nullptr) {
      breaches.push_back({part, bare, margin - phi, inset, margin});
    }
  }
  std::ranges::stable_sort(breaches, std::greater(), &Breach::depth);
  for (const Breach& breach : breaches) {
    if (budget.stopped()) return;
    const Bounders bounders = boundersOf(breach, configuration_, generous);
    TreePair& pair = pairs_.emplace_back(
        TreePair{breach, {}, allChoices(breach, bounders, configuration_, scales_.allowance)});
    chosen_.emplace_back();
    for (const auto& side : bounders) {
      if (!side.empty()) pair.around.push_back(side.front());
    }
    budget.spend(static_cast<std::int64_t>(1 + (point.boxes.size() + pair.choices.size()) / 8));
  }
}

/// Rule 2: a pair with a choice that does not cut off the LP's solution needs no branches. Of the
/// others it takes the one that has failed most often, and then the one that is missed by most.
std::optional<std::size_t> CompleteTree::pairToBranchOn(const LpPoint& point,
                                                        Budget& budget) const {
  const double holds = -scales_.allowance / 3;
  std::optional<std::size_t> worst;
  std::pair<std::size_t, double> worstRank;
  std::size_t steps = 0;
  for (std::size_t index = 0; index < pairs_.size(); ++index) {
    const TreePair& pair = pairs_[index];
    if (chosen_[index]) continue;
    double slack = -kInfinity;
    for (std::size_t choice = 0; choice < pair.choices.size() && slack < holds; ++choice, ++steps) {
      const double own = pair.choices[choice].inequality.slackAt(point);
      if (own > slack && !pair.ruledOut.contains(choice)) slack = own;
    }
    const std::pair rank{pair.deadEnds, -slack};
    if (slack >= holds || (worst && rank <= worstRank)) continue;
    worst = index;
    worstRank = rank;
  }
  budget.spend(static_cast<std::int64_t>(1 + steps / 150));
  return worst;
}

/// Takes the choice that is nearest to holding. A chord is judged by its arc, so that the tangent,
/// which settles the matter, comes first. A margin is widened from the best cover outwards.
void CompleteTree::branch(std::size_t index, const LpPoint& point, Budget& budget) {
  TreePair& pair = pairs_[index];
  LpPoint guide = widens_ && best_ ? *best_ : point;
  guide.margin = point.margin;
  std::optional<std::size_t> nearest;
  double bestSlack = -kInfinity;
  for (std::size_t choice = 0; choice < pair.choices.size(); ++choice) {
    const auto& [inequality, sag] = pair.choices[choice];
    const double slack = inequality.slackAt(guide) * (1 - sag) - sag * guide.margin;
    if (slack <= bestSlack || isRuledOut(index, choice, budget)) continue;
    bestSlack = slack;
    nearest = choice;
  }
  if (!nearest) {
    backtrack(deadEndAt(index));
    return;
  }
  assert(chosen_.size() == pairs_.size() && !chosen_[index]);
  chosen_[index] = nearest;
  pair.chosenAt = ++nodes_;
  lp_.choose(index, pair.choices[*nearest].inequality);
}

bool CompleteTree::isRuledOut(std::size_t index, std::size_t choice, Budget& budget) {
  TreePair& pair = pairs_[index];
  if (pair.ruledOut.contains(choice)) return true;
  std::optional<Conflict> conflict = nogoods_.against(index, choice, chosen_, budget);
  const double margin = best_ ? best_->margin : demands_.margin;
  if (!conflict && lp_.isOutOfReach(pair.choices[choice].inequality, margin)) {
    conflict.emplace().local = true;
  }
  if (!conflict) conflict = localNogoods_.against(index, choice, chosen_, budget);
  if (conflict) pair.ruledOut[choice] = *conflict;
  return conflict.has_value();
}

void CompleteTree::backtrack(Conflict conflict) {
  while (!conflict.pairs.empty()) {
    assert(std::ranges::all_of(conflict.pairs,
                               [&](std::size_t index) { return chosen_[index].has_value(); }));
    const std::size_t latest = std::ranges::max(
        conflict.pairs, {}, [&](std::size_t index) { return pairs_[index].chosenAt; });
    TreePair& pair = pairs_[latest];
    const std::size_t choice = chosen_[latest].value();
    (conflict.local ? localNogoods_ : nogoods_).learn(conflict, chosen_);
    undo(latest);
    conflict.pairs.erase(latest);
    pair.ruledOut[choice] = std::move(conflict);
    if (pair.ruledOut.size() < pair.choices.size()) return;
    conflict = deadEndAt(latest);
  }
  ended_ = !conflict.local;
  refutation_ = std::move(conflict);
  if (!ended_) growTrustRegion();
}

void CompleteTree::growTrustRegion() {
  double radius = 2 * lp_.radius();
  if (radius > kLastRadius * scales_.side) radius = kInfinity;
  setRadius(radius);
}

void CompleteTree::setRadius(double radius) {
  lp_.setRadius(radius);
  localDeadEnds_ = 0;
  localNogoods_ = {};
  for (TreePair& pair : pairs_) {
    std::erase_if(pair.ruledOut, [](const auto& entry) { return entry.second.local; });
  }
}

Conflict CompleteTree::deadEndAt(std::size_t index) {
  TreePair& pair = pairs_[index];
  ++pair.deadEnds;
  lastDeadEnd_ = {};
  lastDeadEnd_.firstPair = index;
  for (const auto& [choice, conflict] : pair.ruledOut) lastDeadEnd_.merge(conflict);
  if (lastDeadEnd_.local) ++localDeadEnds_;
  return lastDeadEnd_;
}

void CompleteTree::undo(std::size_t index) {
  chosen_[index].reset();
  lp_.drop(index);
  for (TreePair& pair : pairs_) {
    std::erase_if(pair.ruledOut,
                  [&](const auto& entry) { return entry.second.pairs.contains(index); });
  }
}

/// Rule 2 again: a choice that holds the cover back is undone if another has room to spare.
void CompleteTree::accept(const LpPoint& cover) {
  if (widens_ && best_ && cover.margin > best_->margin + step_ / 2) step_ *= 2;
  best_ = cover;
  localDeadEnds_ = 0;
  if (!widens_) setRadius(kInfinity);  // The movement to beat keeps them near from now on.
  const auto hasRoom = [&](const Alternative& choice) {
    return choice.sag == 0 && choice.inequality.slackAt(cover) > scales_.allowance;
  };
  for (const std::size_t index : lp_.tightPairs()) {
    if (std::ranges::any_of(pairs_[index].choices, hasRoom)) undo(index);
  }
}

double CompleteTree::movementOf(const LpPoint& point) const {
  double sum = 0;
  for (std::size_t i = 0; i < configuration_.freeCount(); ++i) {
    const Box& start = configuration_.boxes()[i];
    sum += std::abs(point.boxes[i].x0 - start.x0) + std::abs(point.boxes[i].y0 - start.y0);
  }
  return sum;
}

std::optional<Obstacle> CompleteTree::obstacle() const {
  if (pairs_.empty()) return std::nullopt;
  const Conflict& conflict = refutation_ ? *refutation_ : lastDeadEnd_;
  const TreePair& pair = pairs_[conflict.firstPair.value_or(0)];
  Obstacle obstacle{pair.breach, pair.around, pair.around.size(), conflict.relations};
  std::ranges::sort(obstacle.rectangles);
  for (const std::size_t i : conflict.rectangles) {
    if (std::ranges::count(pair.around, i) == 0) obstacle.rectangles.push_back(i);
  }
  return obstacle;
}

}  // namespace rectcover::gamma
