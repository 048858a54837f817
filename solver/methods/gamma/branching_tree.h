// The branching tree of section 6. A node fixes one inequality for some pairs. It also holds a
// guess for each of the others, so that one LP looks ahead to a leaf, and the tree only branches
// on pairs whose guess turns out to hold χ down.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/random.h"
#include "solver/methods/gamma/lp17.h"
#include "solver/methods/gamma/lp_point.h"
#include "solver/methods/gamma/pair.h"
#include "solver/methods/gamma/parts.h"

namespace rectcover::gamma {

class BranchingTree {
 public:
  BranchingTree(const Parts& parts, Lp17& lp, const SlideRules& rules, Random& random,
                Budget& budget);

  struct Aim {
    double least = 0;  ///< A node whose χ is below this has failed.
    double most = 0;
    std::size_t patience = 0;  ///< How many nodes in a row may fail without progress.
  };
  /// A cover whose χ meets the aim, starting from the configuration of `from`. The pairs that it
  /// comes across are kept for later searches.
  std::optional<LpPoint> search(const LpPoint& from, const Aim& aim);
  /// The highest χ of a node that failed in the last search.
  [[nodiscard]] std::optional<double> bestFailure() const { return bestFailure_; }
  /// Whether the last search solved every node of its tree.
  [[nodiscard]] bool exhausted() const { return open_.empty() && unsolved_ == 0; }

 private:
  struct TreeNode {
    std::vector<std::size_t> rows;  ///< The choice for each pair.
    std::vector<bool> fixed;        ///< The paper's Q_l: the choices that are no longer guesses.
    double promise = 0;
  };

  /// A row that holds χ down. Several pairs may have guessed it, and all must let go of it.
  struct Culprit {
    std::size_t row = 0;
    std::size_t pair = 0;                                       ///< The one that finds it hardest.
    std::vector<Choice> others;                                 ///< That pair's other choices.
    std::vector<std::pair<std::size_t, std::size_t>> nextBest;  ///< Each pair and its next row.
  };

  std::vector<Culprit> culpritsOf(const TreeNode& node, const LpPoint& layout);
  std::optional<LpPoint> explore(TreeNode& node, const LpPoint& from, const Aim& aim);
  bool guessNewPairs(TreeNode& node, const LpPoint& from);
  bool addViolatedPairs(const LpPoint& layout);
  bool applyRule2(TreeNode& node, const LpPoint& layout);
  void branch(TreeNode& node, const LpPoint& layout);
  std::vector<Choice> choicesAt(std::size_t pair, const LpPoint& layout);

  const Parts& parts_;
  Lp17& lp_;
  SlideRules rules_;
  Random& random_;
  Budget& budget_;
  std::vector<Pair> pairs_;
  std::vector<TreeNode> open_;
  std::optional<double> bestFailure_;
  std::size_t unsolved_ = 0;  ///< Nodes that were dropped without a verdict from the LP.
};

}  // namespace rectcover::gamma
