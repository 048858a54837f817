// The tree of section 6 with nothing left out: given time, it finds the best cover in a
// configuration or shows that there is none. BranchingTree is its quick, incomplete relative.
//
// It is walked by dynamic backtracking (Ginsberg): a failure undoes only the latest choice that its
// dual solution uses, so trouble at one end of a country leaves the choices at the other end alone.
// Moves are first kept within a trust region, which grows until it no longer matters.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/gamma/all_choices.h"
#include "solver/methods/gamma/node_lp.h"
#include "solver/methods/gamma/parts.h"

namespace rectcover::gamma {

/// What a cover must do.
struct CoverDemands {
  double margin = 0;
  Point inset = {};  ///< `core` stays covered with the sides moved in by this.
  const Parts* core = nullptr;
};

/// What stands in the way of a cover.
struct Obstacle {
  Breach breach;
  std::vector<std::size_t> rectangles;  ///< Those round the breach first.
  std::size_t around = 0;               ///< How many those are.
  std::set<Couple> relations;
};

class CompleteTree {
 public:
  /// It seeks the least movement or, given a cover to widen, the widest margin.
  CompleteTree(const Parts& parts, const Configuration& configuration, const CoverDemands& demands,
               const TreeScales& scales, std::optional<LpPoint> toWiden = {});

  /// Goes on to the next cover that is better than best(). False if the tree or the budget ends.
  bool improve(Budget& budget);

  [[nodiscard]] const std::optional<LpPoint>& best() const { return best_; }
  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] bool hasFailed() const { return lastDeadEnd_.firstPair.has_value(); }
  /// It has ended, and every node that this rests on was checked: no cover is left to find.
  [[nodiscard]] bool proved() const { return ended_ && refutation_ && refutation_->checked; }
  /// From the last argument against the whole tree, or else the last pair that had no way out.
  [[nodiscard]] std::optional<Obstacle> obstacle() const;
  [[nodiscard]] std::size_t nodes() const { return nodes_; }
  [[nodiscard]] std::size_t programs() const { return lp_.solved(); }

 private:
  struct TreePair {
    Breach breach;
    std::vector<std::size_t> around;
    std::vector<Alternative> choices;
    std::map<std::size_t, Conflict> ruledOut = {};  ///< By choice, while those pairs keep theirs.
    std::size_t chosenAt = 0;
    std::size_t deadEnds = 0;
  };

  [[nodiscard]] std::optional<Conflict> prune(const std::optional<LpPoint>& point, Budget& budget);
  void addBreaches(const LpPoint& point, Point inset, Budget& budget);
  [[nodiscard]] std::optional<std::size_t> pairToBranchOn(const LpPoint& point,
                                                          Budget& budget) const;
  void branch(std::size_t pair, const LpPoint& point, Budget& budget);
  [[nodiscard]] bool isRuledOut(std::size_t pair, std::size_t choice, Budget& budget);
  void backtrack(Conflict conflict);
  [[nodiscard]] Conflict deadEndAt(std::size_t pair);
  void undo(std::size_t pair);
  void growTrustRegion();
  void setRadius(double radius);
  void accept(const LpPoint& cover);
  [[nodiscard]] double movementOf(const LpPoint& point) const;

  const Parts& parts_;
  const Configuration& configuration_;
  CoverDemands demands_;
  TreeScales scales_;
  bool widens_;
  double step_ = 0;  ///< How far the margin may rise above the best.
  std::optional<LpPoint> best_;
  NodeLp lp_;
  std::vector<TreePair> pairs_;
  std::vector<std::optional<std::size_t>> chosen_;  ///< For each pair: the paper's Q_l.
  Nogoods nogoods_;
  Nogoods localNogoods_;
  Conflict lastDeadEnd_;
  std::optional<Conflict> refutation_;  ///< Of the whole tree, if only within a trust region.
  std::size_t localDeadEnds_ = 0;       ///< Since the trust region grew or a cover was found.
  bool ended_ = false;
  std::size_t nodes_ = 1;
};

}  // namespace rectcover::gamma
