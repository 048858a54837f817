// Runs the solver at several map scales as one run: limits and progress are shared out. The log of
// each trial stays unseen, because it speaks of factors and of scales that were only tried.
#pragma once

#include <optional>

#include "rectcover/scale.h"

namespace rectcover {

class ScaleTrials : private Observer {
 public:
  /// The problem's one size is the map frame at 1:1. It must outlive the trials.
  ScaleTrials(const Problem& given, const PageBudget& budget, const Limits& limits,
              Observer& observer);

  /// Solves `problem` with sheets at this scale, within this share of the limits.
  Result solveAt(double scale, Goal goal, double share, std::optional<std::size_t> count);
  /// Solves `problem` as it stands.
  Result solveFor(Goal goal, double share);
  /// Widens the margin of the cover that was chosen, and checks it on the target as it was given.
  void finish(ScaledCover& cover);

  /// The share of the limits that trials may still take.
  [[nodiscard]] double left() const;
  bool cancelled() override { return observer_.cancelled(); }

  Problem problem;  ///< That of the next trial. Its target is dissolved.

 private:
  void progress(double fraction) override { observer_.progress(spent_ + share_ * fraction); }
  void setScale(double scale, std::optional<std::size_t> count);
  Limits take(double share);
  void recheck(Result& result);

  const Problem& given_;
  PageBudget budget_;
  Limits limits_;
  Observer& observer_;
  double spent_ = 0;
  double share_ = 0;
};

}  // namespace rectcover
