#include "solver/methods/gamma/branching_tree.h"

#include <algorithm>
#include <map>
#include <utility>

#include "solver/geometry/empty_boxes.h"

namespace rectcover::gamma {
namespace {

/// Ends a node that only creeps along a curved border, or that rounding keeps from settling.
constexpr int kMostRoundsInNode = 60;
/// A failed node renews the patience if it cuts what χ lacks to this share.
constexpr double kProgress = 0.8;

}  // namespace

BranchingTree::BranchingTree(const Parts& parts, Lp17& lp, const SlideRules& rules, Random& random,
                             Budget& budget)
    : parts_(parts), lp_(lp), rules_(rules), random_(random), budget_(budget) {}

std::optional<LpPoint> BranchingTree::search(const LpPoint& from, const Aim& aim) {
  open_ = {TreeNode{}};
  bestFailure_.reset();
  unsolved_ = 0;
  double leastDeficit = kInfinity;
  for (std::size_t stalls = 0; stalls <= aim.patience && !open_.empty(); ++stalls) {
    const auto isLessPromising = [](const TreeNode& a, const TreeNode& b) {
      return a.promise < b.promise;
    };
    const auto next = std::max_element(open_.begin(), open_.end(), isLessPromising);
    TreeNode node = std::move(*next);
    open_.erase(next);
    if (auto cover = explore(node, from, aim)) return cover;
    const double deficit = aim.least - bestFailure_.value_or(-kInfinity);
    if (deficit < kProgress * leastDeficit) {
      leastDeficit = deficit;
      stalls = 0;
    }
  }
  return std::nullopt;
}

std::optional<LpPoint> BranchingTree::explore(TreeNode& node, const LpPoint& from, const Aim& aim) {
  for (int round = 0; round < kMostRoundsInNode && !budget_.exhausted(); ++round) {
    if (!guessNewPairs(node, from)) break;
    std::optional<LpPoint> layout = lp_.maximise(node.rows, aim.most, budget_);
    if (!layout) break;
    if (layout->chi >= aim.least) {
      if (!addViolatedPairs(*layout)) return layout;
    } else if (!applyRule2(node, *layout)) {
      bestFailure_ = std::max(bestFailure_.value_or(layout->chi), layout->chi);
      branch(node, *layout);
      return std::nullopt;
    }
  }
  ++unsolved_;
  return std::nullopt;
}

/// The guess is what holds best in the layout that the search began with. So a box that was empty
/// there is kept so, and only such inequalities of the configuration ever reach the LP.
bool BranchingTree::guessNewPairs(TreeNode& node, const LpPoint& from) {
  while (node.rows.size() < pairs_.size()) {
    const std::vector<Choice> choices = choicesAt(node.rows.size(), from);
    if (choices.empty()) return false;
    node.rows.push_back(lp_.rowOf(choices.front().inequality));
    node.fixed.push_back(false);
  }
  return true;
}

/// Evaluates Γ. Each box of the complement that comes too near is paired with its worst part.
bool BranchingTree::addViolatedPairs(const LpPoint& layout) {
  LpPoint generous = layout;
  for (Box& box : generous.boxes) box = grown(box, rules_.allowance);
  const std::size_t before = pairs_.size();
  for (const Box& bare : maximalEmptyBoxes(generous.boxes, rules_.window, budget_)) {
    if (const Part* part = parts_.leastPhi(bare, layout.margin, budget_).part) {
      pairs_.emplace_back(*part, bare, generous);
      budget_.spend(1 + static_cast<std::int64_t>(layout.boxes.size() / 100));
    }
    if (budget_.exhausted()) return true;
  }
  return pairs_.size() > before;
}

/// Rule 2: a choice that does not cut off the LP's solution needs no siblings. It replaces the
/// guess.
bool BranchingTree::applyRule2(TreeNode& node, const LpPoint& layout) {
  bool changed = false;
  for (std::size_t pair = 0; pair < node.rows.size(); ++pair) {
    if (node.fixed[pair] || !lp_.binds(node.rows[pair])) continue;
    const std::vector<Choice> choices = choicesAt(pair, layout);
    const double ownSlack = lp_.inequality(node.rows[pair]).ofPhi ? 0 : rules_.closingBonus;
    if (choices.empty() || choices.front().slack <= ownSlack + rules_.allowance) continue;
    node.rows[pair] = lp_.rowOf(choices.front().inequality);
    changed = true;
  }
  return changed;
}

/// Only another choice for a pair that holds χ down can raise it. Where that choice closes a box,
/// or opens one, the child is a new configuration, built from what made this one fail.
void BranchingTree::branch(TreeNode& node, const LpPoint& layout) {
  std::vector<Culprit> culprits = culpritsOf(node, layout);
  std::stable_sort(culprits.begin(), culprits.end(), [](const Culprit& a, const Culprit& b) {
    return a.others.size() < b.others.size();  // Fewest choices first.
  });
  for (const Culprit& culprit : culprits) {
    // The child that fixes the guess has this same LP, so it branches on the next pair at once.
    node.fixed[culprit.pair] = true;
    for (const Choice& other : culprit.others) {
      TreeNode& child = open_.emplace_back(node);
      for (const auto& [pair, row] : culprit.nextBest) child.rows[pair] = row;
      child.rows[culprit.pair] = lp_.rowOf(other.inequality);
      child.promise = layout.chi + other.slack * random_.between(0.8, 1.2);
    }
    budget_.spend(1);
  }
}

std::vector<BranchingTree::Culprit> BranchingTree::culpritsOf(const TreeNode& node,
                                                              const LpPoint& layout) {
  std::map<std::size_t, std::vector<std::size_t>> pairsOfRow;
  for (std::size_t pair = 0; pair < node.rows.size(); ++pair) {
    if (lp_.binds(node.rows[pair])) pairsOfRow[node.rows[pair]].push_back(pair);
  }
  std::vector<Culprit> culprits;
  for (const auto& [row, pairs] : pairsOfRow) {
    Culprit culprit{row, 0, {}, {}};
    const auto canLetGo = [&, row = row](std::size_t pair) {
      if (node.fixed[pair]) return false;
      std::vector<Choice> others = choicesAt(pair, layout);
      std::erase_if(others,
                    [&](const Choice& other) { return other.inequality == lp_.inequality(row); });
      if (others.empty()) return false;
      culprit.nextBest.emplace_back(pair, lp_.rowOf(others.front().inequality));
      if (culprit.others.empty() || others.front().slack < culprit.others.front().slack) {
        culprit.pair = pair;
        culprit.others = std::move(others);
      }
      return true;
    };
    if (std::all_of(pairs.begin(), pairs.end(), canLetGo)) culprits.push_back(std::move(culprit));
  }
  return culprits;
}

std::vector<Choice> BranchingTree::choicesAt(std::size_t pair, const LpPoint& layout) {
  budget_.spend(1);
  return pairs_[pair].choicesAt(layout, rules_);
}

}  // namespace rectcover::gamma
