#pragma once

#include "solver/engines/free/provers.h"

namespace rectcover::engines {

/// Where the tasks that seek a cover meet those that seek a proof. Either answer ends the phase.
class Race {
 public:
  explicit Race(Scheduler& scheduler) : scheduler_(scheduler) {}

  /// Adds weighted points, and the exact search where there are few enough rectangles for it.
  void addProvers(const Subproblem& subproblem, bool recordProof, Tasks& tasks);
  void covered(const Placements& cover);
  void refuted(Refutation refutation);
  /// Keeps the attempt if it leaves less bare than any before, and tells the exact search where.
  void missed(const Placements& attempt, double miss, const search::Residual& residual);

  // These are for the time between phases.
  [[nodiscard]] bool hasCover() const { return attempt_.value() < 0; }
  [[nodiscard]] bool open() const { return !hasCover() && !refutation_; }
  [[nodiscard]] Placements best() const { return attempt_.best().layout; }
  /// A cover is checked in the end, so within the tolerance it overrules this.
  [[nodiscard]] const std::optional<Refutation>& refutation() const { return refutation_; }

 private:
  Task proverTask(const char* name, double priority, std::shared_ptr<StockProver> prover,
                  const Subproblem& subproblem, double overlap = 0);

  Scheduler& scheduler_;
  search::Incumbent attempt_{{}, 0, [] {}};  ///< Its value is what it leaves bare; -1 for a cover.
  std::mutex mutex_;
  std::optional<Refutation> refutation_;
  std::vector<Point> barePoints_;
};

}  // namespace rectcover::engines
