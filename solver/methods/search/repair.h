#pragma once

#include <cstdint>
#include <span>

#include "solver/methods/search/local_search.h"
#include "solver/methods/search/lp_polisher.h"

namespace rectcover::search {

struct RepairParameters {
  bool slides = true;
  /// Of the local search's work, for a mixed stock. With one size it earns nothing there.
  double slideShare = 0.2;
  double slideBelow = 4;  ///< In bare cells.
  std::int64_t slideWork = 10'000;
  double slideThresholdRise = 1.002;
  double slideThresholdFall = 0.7;
};

/// 1, 1, 2, 1, 1, 2, 4, ...: how patient to be with each attempt, counted from 1, when the time
/// that one takes is heavy-tailed. This is the sequence of Luby, Sinclair and Zuckerman (1993),
/// as in the UniversalRestartStrategy of the Choco solver.
std::int64_t luby(std::uint64_t attempt);

/// Turns a layout into a cover. The local search finds the configuration. If the sizes are mixed
/// and little is left bare, the paper's LP slides all rectangles at once to close the last gaps.
class Repair {
 public:
  /// `stock` still includes the rectangles of `start`. The polisher must outlive the repair.
  /// Once `budget` is stopped, the repair may never get further than Working.
  Repair(const Residual& residual, const Stock& stock, LpPolisher& polisher,
         std::span<const Placement> start, std::uint64_t seed, const Budget& budget = Budget());

  LocalSearch& search() { return search_; }
  /// Allows this many more steps, and forgets the closest miss.
  void allow(std::int64_t steps);

  enum class State { Working, Covered, GaveUp };
  State advance(Budget& budget);

  /// The layout that left least bare since allow(), and how much that was, in cells.
  [[nodiscard]] const Placements& closest() const { return closest_; }
  [[nodiscard]] double closestMiss() const { return closestMiss_; }

 private:
  void trySliding(double miss, Budget& budget);

  LocalSearch search_;
  LpPolisher& polisher_;
  Random random_;
  bool slides_;
  std::int64_t stepsLeft_ = 0;
  Placements closest_;
  double closestMiss_ = kInfinity;
  double slideBelow_ = 0;
  double slideCredit_ = 0;
};

}  // namespace rectcover::search
