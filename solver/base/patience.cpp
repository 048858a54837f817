#include "solver/base/patience.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace rectcover {

Patience::Patience(const Scheduler& scheduler, std::function<double()> progress, PatienceRule rule,
                   double part)
    : progress_(std::move(progress)),
      least_(rule.ofLimit * part * static_cast<double>(scheduler.allowance())),
      ofPast_(rule.ofPast),
      lastProgress_(progress_()) {
  if (scheduler.usesAllTime()) least_ = std::numeric_limits<double>::infinity();
}

Task Patience::watch(Task task) {
  task.advance = [this, advance = std::move(task.advance)](Budget& budget) {
    if (!spend(0)) return false;
    const bool more = advance(budget);
    return spend(budget.spent()) && more;
  };
  return task;
}

bool Patience::spend(std::int64_t work) {
  const std::lock_guard lock(mutex_);
  work_ += static_cast<double>(work);
  const double progress = progress_();
  if (std::exchange(lastProgress_, progress) != progress) workAtGain_ = work_;
  stalled_ = work_ - workAtGain_ > std::max(least_, ofPast_ * workAtGain_);
  return !stalled_;
}

}  // namespace rectcover
