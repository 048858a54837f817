#include "solver/base/scheduler.h"

#include <algorithm>
#include <chrono>
#include <future>
#include <map>
#include <thread>
#include <utility>

namespace rectcover {
namespace {

constexpr std::int64_t kUnitsPerStep = 1000;
constexpr double kUnitsPerSecond = 1e6;
// Slices start short, so that easy problems end at once, and grow to keep the caches warm.
constexpr std::int64_t kShortestSlice = 300;
constexpr std::int64_t kLongestSlice = 15'000;
constexpr double kPollSeconds = 0.02;

unsigned threadsFor(unsigned asked) {
  constexpr unsigned kMostThreads = 256;
  return std::clamp(asked > 0 ? asked : std::thread::hardware_concurrency(), 1U, kMostThreads);
}

class InOneGo : public Task {
 public:
  explicit InOneGo(std::function<void(Budget&)> work) : Task(1), work_(std::move(work)) {}
  bool advance(Budget& budget) override {
    work_(budget);
    return false;
  }

 private:
  std::function<void(Budget&)> work_;
};

class Limited : public Task {
 public:
  Limited(std::unique_ptr<Task> task, std::int64_t work)
      : Task(task->share()), task_(std::move(task)), left_(work) {}
  bool advance(Budget& budget) override {
    const bool more = task_->advance(budget);
    left_ -= budget.spent();
    return more && left_ > 0;
  }

 private:
  std::unique_ptr<Task> task_;
  std::int64_t left_;
};

}  // namespace

std::unique_ptr<Task> inOneGo(std::function<void(Budget&)> work) {
  return std::make_unique<InOneGo>(std::move(work));
}

std::unique_ptr<Task> limited(std::unique_ptr<Task> task, std::int64_t work) {
  return std::make_unique<Limited>(std::move(task), work);
}

/// Waiting tasks, the one furthest behind its share first.
class Scheduler::Queue {
 public:
  struct Entry {
    std::unique_ptr<Task> task;
    std::int64_t spent = 0;
  };

  void push(Entry entry) {
    const double due = static_cast<double>(entry.spent) / entry.task->share();
    const std::lock_guard lock(mutex_);
    waiting_.emplace(due, std::move(entry));
  }
  Entry pop() {
    const std::lock_guard lock(mutex_);
    return waiting_.empty() ? Entry{} : std::move(waiting_.extract(waiting_.begin()).mapped());
  }

 private:
  std::mutex mutex_;
  std::multimap<double, Entry> waiting_;
};

Scheduler::Scheduler(const Limits& limits)
    : seconds_(limits.seconds),
      workLimit_(std::min(limits.work, Budget::kEndless / kUnitsPerStep) * kUnitsPerStep),
      threads_(threadsFor(limits.threads)),
      random_(limits.seed) {}

std::int64_t Scheduler::allowance() const {
  if (workLimit_ > 0) return workLimit_;
  return static_cast<std::int64_t>(std::min(seconds_, 1e6) * kUnitsPerSecond);
}

void Scheduler::supervise(const std::function<void()>& body, Observer& observer) {
  using Seconds = std::chrono::duration<double>;
  const auto start = std::chrono::steady_clock::now();
  const auto elapsed = [&] { return Seconds(std::chrono::steady_clock::now() - start).count(); };
  std::future<void> done = std::async(std::launch::async, body);
  try {
    double nextUpdate = 0;
    double wait = 0;
    while (done.wait_for(Seconds(wait)) != std::future_status::ready) {
      const double now = elapsed();
      const double left = seconds_ - std::min(reserved_.load(), seconds_ / 2) - now;
      if (observer.cancelled()) cancelled_ = true;
      if (cancelled_ || left <= 0) end();
      wait = left > 0 ? std::min(left, kPollSeconds) : kPollSeconds;
      tell(observer, now >= nextUpdate);
      if (now >= nextUpdate) nextUpdate = now * 1.05;
      const double worked =
          workLimit_ > 0 ? static_cast<double>(work_) / static_cast<double>(workLimit_) : 0;
      observer.progress(std::min(1.0, std::max(seconds_ > 0 ? now / seconds_ : 1, worked)));
    }
  } catch (...) {
    // The future waits for the body as it goes out of scope.
    cancelled_ = true;
    end();
    throw;
  }
  done.get();
  tell(observer, false);
}

void Scheduler::end() {
  over_ = true;
  phaseOver_ = true;
}

void Scheduler::perform(Tasks tasks) {
  // In this order, an end() that comes meanwhile is never lost.
  phaseOver_ = false;
  if (over_) return;
  const std::size_t workers = std::min<std::size_t>(threads_, tasks.size());
  Queue queue;
  for (auto& task : tasks) queue.push({std::move(task)});
  const auto guarded = [&] {
    try {
      work(queue);
    } catch (...) {
      end();
      throw;
    }
  };
  std::vector<std::future<void>> others;
  for (std::size_t i = 1; i < workers; ++i)
    others.push_back(std::async(std::launch::async, guarded));
  guarded();
  for (auto& other : others) other.get();
}

void Scheduler::work(Queue& queue) {
  while (!phaseOver_) {
    Queue::Entry entry = queue.pop();
    if (!entry.task) return;
    Budget budget(std::clamp(entry.spent / 2, kShortestSlice, kLongestSlice), &phaseOver_);
    const bool more = entry.task->advance(budget);
    const std::int64_t spent = std::max<std::int64_t>(1, budget.spent());
    entry.spent += spent;
    work_ += spent;
    if (outOfWork()) end();
    if (more) queue.push(std::move(entry));
  }
}

void Scheduler::say(std::string line) {
  const std::lock_guard lock(logMutex_);
  lines_.push_back(std::move(line));
  update_.clear();
}

void Scheduler::update(std::string line) {
  const std::lock_guard lock(logMutex_);
  update_ = std::move(line);
}

void Scheduler::tell(Observer& observer, bool withUpdate) {
  std::vector<std::string> lines;
  {
    const std::lock_guard lock(logMutex_);
    lines.swap(lines_);
    if (withUpdate && !update_.empty()) lines.push_back(std::exchange(update_, {}));
  }
  for (const std::string& line : lines) observer.message(line);
}

bool runUntilCancelled(Observer& observer, const std::function<void(Budget&)>& work) {
  std::atomic<bool> cancelled = observer.cancelled();
  Budget budget(Budget::kEndless, &cancelled);
  std::future<void> done = std::async(std::launch::async, work, std::ref(budget));
  while (done.wait_for(std::chrono::duration<double>(kPollSeconds)) != std::future_status::ready) {
    if (observer.cancelled()) cancelled = true;
  }
  done.get();
  return !cancelled;
}

}  // namespace rectcover
