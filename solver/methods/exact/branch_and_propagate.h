// Branch and propagate, as in a constraint solver: depth first, with restarts at growing intervals.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/exact/branching.h"
#include "solver/methods/exact/propagator.h"
#include "solver/methods/exact/weighing/weigher.h"

namespace rectcover::exact {

/// A depth-first search for a way to sort the known witnesses into groups. Witnesses may be added
/// at any time: a case that was closed stays closed.
class BranchAndPropagate {
 public:
  enum class TreeState { Paused, Grouped, Refuted };

  /// No witness may lie beyond the bounds. With a weigher, each case is first tried by weights.
  BranchAndPropagate(std::vector<KindSpan> shapes, const Extents& bounds, bool keepSteps,
                     std::optional<Weigher> weigher = std::nullopt);
  BranchAndPropagate(const BranchAndPropagate&) = delete;
  BranchAndPropagate& operator=(const BranchAndPropagate&) = delete;

  /// Starts afresh with this stock, keeping the witnesses.
  void start(Selection selection);
  /// Returns whether the witness is new and there was room. Idle witnesses make way for it.
  bool addWitness(const Witness& witness);
  TreeState advance(Budget& budget);

  /// After Grouped, their cores hold every known witness.
  [[nodiscard]] const std::vector<Group>& groups() const { return path_[depth_].grouping.groups; }
  [[nodiscard]] const WitnessPool& pool() const { return pool_; }
  [[nodiscard]] const StepLog& log() const { return log_; }

 private:
  struct Case {
    Grouping grouping;
    Split split;       ///< Its first case is the next on the path.
    double share = 1;  ///< Of the whole tree, were all splits even.
  };

  void restart();
  void descend(Split split);
  /// One round. Returns false when it closes the last case.
  bool weigh(Weigher& weigher, Budget& budget);
  Split splitByLeeway();
  Split splitByFractions(std::span<const Fraction> cover);
  /// Turns to the second case of the last split. False when there is none.
  bool backtrack();
  void dropIdleWitnesses();

  WitnessPool pool_;
  Activity activity_;
  StepLog log_;
  WorkMeter meter_;
  Propagator propagator_;
  Extents bounds_;
  Selection selection_;
  std::optional<Weigher> weigher_;
  std::vector<Relaxation> relaxations_;  ///< With a weigher, for each case on the path.
  std::vector<Case> path_;               ///< Kept beyond the depth, to reuse the memory.
  std::size_t depth_ = 0;
  double closedShare_ = 0;
  std::int64_t closedCases_ = 0;
  std::int64_t restartAt_ = 0;
};

}  // namespace rectcover::exact
