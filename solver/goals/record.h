#pragma once

#include <algorithm>
#include <functional>
#include <mutex>
#include <utility>

#include "solver/base/scheduler.h"
#include "solver/goals/dial.h"

namespace rectcover::goals {

struct BoundedFit {
  Fit fit;
  double bound = 0;  ///< No cover exists below this level.
};

/// The best fit and bound so far, shared among the tasks.
class Record {
 public:
  Record(Scheduler& scheduler, const Dial& dial, Fit first,
         const std::function<void(const BoundedFit&)>& news)
      : scheduler_(scheduler),
        dial_(dial),
        news_(news),
        best_{std::move(first), dial.plainBound()} {}

  [[nodiscard]] BoundedFit best() const {
    const std::lock_guard lock(mutex_);
    return best_;
  }
  /// Offers the fit, and then what the LP makes of it.
  void offer(const Fit& fit, Random& random, Budget& budget) {
    keep(fit);
    if (const auto polished = dial_.polished(fit.cover, fit.level, random, budget)) keep(*polished);
  }
  void keep(const Fit& fit) {
    const std::lock_guard lock(mutex_);
    if (fit.level >= best_.fit.level) return;
    best_.fit = fit;
    announce();
  }
  void refute(double level) {
    const std::lock_guard lock(mutex_);
    if (level <= best_.bound) return;
    best_.bound = level;
    announce();
  }
  [[nodiscard]] bool settled(const BoundedFit& best) const {
    return best.fit.level - std::max(best.bound, dial_.lowest()) <=
           dial_.closeEnough(best.fit.level);
  }

 private:
  void announce() {
    news_(best_);
    if (settled(best_)) scheduler_.endPhase();
  }

  Scheduler& scheduler_;
  const Dial& dial_;
  const std::function<void(const BoundedFit&)>& news_;
  mutable std::mutex mutex_;
  BoundedFit best_;
};

}  // namespace rectcover::goals
