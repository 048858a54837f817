#pragma once

#include <functional>
#include <mutex>

#include "solver/base/scheduler.h"

namespace rectcover {

/// Tasks have stalled when their work since the last gain exceeds both of these.
struct PatienceRule {
  double ofLimit = 0.2;  ///< A share of what the limits allow one thread.
  double ofPast = 1;     ///< A multiple of their work up to that gain.
};

/// Ends tasks that have stalled, unless the run is to use all its time. It counts work and not
/// time, so a run under a work limit repeats, and a longer limit makes it more patient.
class Patience {
 public:
  /// Any change of `progress` is a gain; it is called from the tasks' threads. Where a problem is
  /// solved in parts, `part` is this one's share of it.
  Patience(const Scheduler& scheduler, std::function<double()> progress, PatienceRule rule = {},
           double part = 1);

  /// From now on, this function gives the rule's share of the limits.
  void followShare(std::function<double()> ofLimit) { ofLimit_ = std::move(ofLimit); }

  /// The same task, but done once all the tasks that are watched have stalled together. The
  /// patience must outlive it.
  Task watch(Task task);
  /// For a search with a loop of its own: books work, and returns whether to go on.
  bool spend(std::int64_t work);
  [[nodiscard]] bool stalled() const { return stalled_; }

 private:
  const Scheduler& scheduler_;
  std::function<double()> progress_;
  std::function<double()> ofLimit_;
  double limit_;
  double ofPast_;
  std::mutex mutex_;
  double lastProgress_;
  double work_ = 0;
  double workAtGain_ = 0;
  std::atomic<bool> stalled_ = false;
};

}  // namespace rectcover
