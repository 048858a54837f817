#include "solver/base/patience.h"

#include <algorithm>
#include <utility>

namespace rectcover {

Patience::Patience(const Scheduler& scheduler, std::function<double()> progress, PatienceRule rule,
                   double part)
    : scheduler_(scheduler),
      progress_(std::move(progress)),
      ofLimit_([rule] { return rule.ofLimit; }),
      limit_(part * static_cast<double>(scheduler.allowance())),
      ofPast_(rule.ofPast),
      lastProgress_(progress_()) {}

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
  stalled_ = !scheduler_.usesAllTime() &&
             work_ - workAtGain_ > std::max(ofLimit_() * limit_, ofPast_ * workAtGain_);
  if (stalled_) scheduler_.noteStall();
  return !stalled_;
}

}  // namespace rectcover
