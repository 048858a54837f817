#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/base/random.h"

namespace rectcover {

/// Work that can be done in slices. One thread at a time advances it.
struct Task {
  const char* name = "";
  double share = 1;                      ///< Tasks get work in proportion to their shares.
  std::function<bool(Budget&)> advance;  ///< Returns false when there is nothing more to do.
};
using Tasks = std::vector<Task>;

/// A task that owns a new `Worker` and calls its advance().
template <typename Worker, typename... Arguments>
Task taskOf(const char* name, double share, Arguments&&... arguments) {
  return {name, share,
          std::bind_front(&Worker::advance,
                          std::make_shared<Worker>(std::forward<Arguments>(arguments)...))};
}
/// The same task, but done after this much work.
Task limited(Task task, std::int64_t work);

/// One call of the solver: its threads, limits and log. The caller's thread only watches, so the
/// deadline and Cancel never wait for a search to look up.
class Scheduler {
 public:
  explicit Scheduler(const Limits& limits, Statistics* statistics = nullptr);

  /// Runs `body` on another thread and serves the observer until it ends. Passes on its exception.
  void supervise(const std::function<void()>& body, Observer& observer);

  /// Shares the threads among the tasks until all are done, endPhase() is called or the run is
  /// over. With one thread the order depends on counted work alone.
  void perform(Tasks tasks);
  void endPhase() { phaseOver_ = true; }
  /// Starts afresh, as a run of its own that is over after this share of the time and work that are
  /// left. False if none is. Only for the thread that runs the body, between phases.
  bool beginStage(double share);
  /// Whether beginStage() was ever called.
  [[nodiscard]] bool staged() const { return staged_; }
  /// The budget of a last step that takes this share of the limits, and no more than `seconds`.
  /// Under a work limit it comes on top, and only the run's deadline times it, so that it repeats.
  [[nodiscard]] Budget lastStep(double share, double seconds);

  /// For work that no result can do without. Only Cancel stops it.
  [[nodiscard]] Budget essential(std::int64_t units = Budget::kEndless) const {
    return Budget(units, &cancelled_);
  }
  /// For work between phases that the deadline may cut short.
  [[nodiscard]] Budget optional() const { return Budget(Budget::kEndless, &over_); }
  /// Ends the searches this much before the deadline, to leave time for the result.
  void reserve(double seconds) { reserved_ = seconds; }

  [[nodiscard]] bool over() const { return over_; }
  [[nodiscard]] bool cancelled() const { return cancelled_; }
  [[nodiscard]] bool outOfWork() const { return workLimit_ > 0 && work_ >= stageWorkLimit_; }
  [[nodiscard]] double timeLimit() const { return seconds_; }
  [[nodiscard]] unsigned threads() const { return threads_; }
  /// The work that the limits promise, roughly, for sizing what cannot be done in slices.
  [[nodiscard]] std::int64_t allowance() const;
  /// What is left of that for this stage. Only for the thread that runs the body, as is the next.
  [[nodiscard]] std::int64_t allowanceLeft() const;
  std::uint64_t newSeed() { return random_.next(); }

  void say(std::string line);
  /// Like say(), but a line that is soon outdated by the next may never be shown.
  void update(std::string line);

 private:
  struct Queue;
  void work(Queue& queue);
  void end();
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] double deadline() const;
  void tell(Observer& observer, bool withUpdate);

  double seconds_;
  std::int64_t workLimit_;
  unsigned threads_;
  std::uint64_t seed_;
  Random random_;
  Statistics* statistics_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex stageMutex_;  ///< Keeps the end of one stage from ending the next.
  bool staged_ = false;
  double stageDeadline_ = seconds_;
  std::int64_t stageWorkLimit_ = workLimit_;
  std::atomic<double> reserved_ = 0;
  std::atomic<std::int64_t> work_ = 0;
  std::atomic<bool> cancelled_ = false;
  std::atomic<bool> over_ = false;
  std::atomic<bool> phaseOver_ = false;
  std::mutex logMutex_;
  std::vector<std::string> lines_;
  std::string update_;
};

/// Runs work that has no time limit on another thread, while this one asks the observer about
/// Cancel, which stops the budget. Returns false if it was cancelled.
bool runUntilCancelled(Observer& observer, const std::function<void(Budget&)>& work);

}  // namespace rectcover
