#include "solver/base/phase.h"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

namespace rectcover {
namespace {

// Slices start short, so that easy problems end at once, and grow for the caches.
constexpr std::int64_t kShortestSlice = 300;
constexpr std::int64_t kLongestSlice = 15'000;
/// Pieces that have not come after this long are not about to.
constexpr std::chrono::microseconds kLull{150};

}  // namespace

/// A task while a worker advances it, with the pieces that it has on offer.
struct Phase::Slice : Crew {
  Slice(Phase& owner, Entry taken) : phase(owner), entry(std::move(taken)) {}

  [[nodiscard]] unsigned size() const override { return phase.threads_; }
  void share(std::size_t pieces, const std::function<void(std::size_t)>& given) const override {
    phase.share(self, pieces, given);
  }

  Phase& phase;
  Slice& self = *this;  ///< A budget holds its crew as a constant.
  Entry entry;
  const std::function<void(std::size_t)>* work = nullptr;
  std::size_t offered = 0;
  std::size_t begun = 0;
  std::size_t done = 0;
  std::exception_ptr failure;
};

Phase::Phase(Tasks tasks, unsigned threads, std::atomic<bool>& over, const Experiment* experiment,
             std::function<void(std::int64_t)> book)
    : threads_(threads), over_(over), experiment_(experiment), book_(std::move(book)) {
  for (Task& task : tasks) {
    priorities_ += task.priority;
    waiting_.emplace(0, Entry{std::move(task)});
  }
}

void Phase::run() {
  std::unique_lock lock(mutex_);
  hire(waiting_.size());
  lock.unlock();
  work();
  lock.lock();
  // A task that is still running may hire more.
  changed_.wait(lock, [&] { return running_.empty(); });
  lock.unlock();
  for (auto& other : others_) other.get();
  if (failure_) std::rethrow_exception(failure_);
}

void Phase::hire(std::size_t workers) {
  while (others_.size() + 1 < std::min<std::size_t>(workers, threads_))
    others_.push_back(std::async(std::launch::async, &Phase::work, this));
}

void Phase::work() {
  std::unique_lock lock(mutex_);
  bool isInLull = false;
  while (!over_ && !(waiting_.empty() && running_.empty())) {
    if (!help(lock, isInLull)) advanceNext(lock, kLongestSlice);
  }
}

void Phase::advanceNext(std::unique_lock<std::mutex>& lock, std::int64_t longest) {
  Slice slice(*this, std::move(waiting_.extract(waiting_.begin()).mapped()));
  Entry& entry = slice.entry;
  const auto place = running_.insert(running_.end(), &slice);
  tallySupply();
  lock.unlock();
  Budget budget(std::clamp(entry.work / 2, kShortestSlice, longest), &over_, experiment_, &slice);
  bool more = false;
  std::exception_ptr failure;
  try {
    more = entry.task.advance(budget);
  } catch (...) {
    failure = std::current_exception();
    over_ = true;
  }
  const std::int64_t spent = std::max<std::int64_t>(1, budget.spent());
  budget.tally(entry.task.name, {.runs = 1, .work = spent});
  book_(spent);
  // Freeing what a task held may take a while.
  if (!more) entry.task.advance = {};
  lock.lock();
  if (!failure_) failure_ = failure;
  running_.erase(place);
  entry.work += spent;
  if (more) {
    const double urgency = entry.task.urgency ? entry.task.urgency() : 1;
    const double due = entry.due += static_cast<double>(spent) / (entry.task.priority * urgency);
    waiting_.emplace(due, std::move(entry));
  } else {
    priorities_ -= entry.task.priority;
  }
  changed_.notify_all();
}

bool Phase::help(std::unique_lock<std::mutex>& lock, bool& isInLull) {
  double wanted = 0;
  for (const Slice* slice : running_) {
    // Rounded up, since a task that gets ahead of its due then waits the longer.
    const double deserved = std::ceil(threads_ * slice->entry.task.priority / priorities_ - 0.05);
    wanted += std::clamp(deserved, 1.0, static_cast<double>(slice->entry.width)) - 1;
  }
  if (!waiting_.empty() && static_cast<double>(onCall_) >= wanted) return false;
  ++onCall_;
  const auto offers = std::ranges::find_if(
      running_, [](const Slice* slice) { return slice->begun < slice->offered; });
  if (offers != running_.end()) {
    isInLull = false;
    doPiece(**offers, lock);
  } else if (waiting_.empty()) {
    changed_.wait(lock);
  } else if (isInLull) {
    advanceNext(lock, kShortestSlice);
  } else {
    isInLull = changed_.wait_for(lock, kLull) == std::cv_status::timeout;
  }
  --onCall_;
  return true;
}

void Phase::share(Slice& slice, std::size_t pieces, const std::function<void(std::size_t)>& work) {
  std::unique_lock lock(mutex_);
  slice.work = &work;
  slice.offered = slice.entry.width = pieces;
  slice.begun = slice.done = 0;
  hire(waiting_.size() + running_.size() + pieces - 1);
  changed_.notify_all();
  while (slice.begun < pieces) doPiece(slice, lock);
  changed_.wait(lock, [&] { return slice.done == pieces; });
  if (slice.failure) std::rethrow_exception(std::exchange(slice.failure, {}));
}

void Phase::doPiece(Slice& slice, std::unique_lock<std::mutex>& lock) {
  const std::size_t piece = slice.begun++;
  tallySupply();
  lock.unlock();
  std::exception_ptr failure;
  try {
    (*slice.work)(piece);
  } catch (...) {
    failure = std::current_exception();
  }
  lock.lock();
  if (failure) slice.failure = failure;
  if (++slice.done == slice.offered) changed_.notify_all();
}

void Phase::tallySupply() const {
  if (experiment_ == nullptr || experiment_->statistics == nullptr) return;
  std::size_t supplied = waiting_.size();
  for (const Slice* slice : running_)
    supplied += std::max<std::size_t>(1, slice->offered - slice->done);
  experiment_->statistics->addSupply(std::min<std::size_t>(supplied, threads_));
}

}  // namespace rectcover
