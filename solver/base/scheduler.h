#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/base/random.h"
#include "solver/base/task.h"

namespace rectcover {

/// One call of the solver: its threads, limits and log. The caller's thread only watches, so the
/// deadline and Cancel never wait for a search to look up.
class Scheduler {
  /// The limits of the run or of a stage, in seconds and work since the run began.
  struct Term {
    double begin = 0;
    double end = 0;
    std::int64_t firstWork = 0;
    std::int64_t lastWork = 0;
    double reserved = 0;
    bool isQuiet = false;
  };

 public:
  explicit Scheduler(const Limits& limits, const Experiment* experiment = nullptr);

  /// While it lives, the limits are this share of the time and work that were left. Stages nest.
  /// Only for the thread that runs the body, between phases.
  class Stage {
   public:
    enum class Log : std::uint8_t { Shown, Quiet };
    Stage(Scheduler& scheduler, double share, Log log = Log::Shown);
    ~Stage();
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;

   private:
    Scheduler& scheduler_;
    Term outer_;
  };

  /// Runs `body` on another thread and serves the observer until it ends. Passes on its exception.
  void supervise(const std::function<void()>& body, Observer& observer);

  /// Shares the threads among the tasks until all are done, endPhase() is called or the run is
  /// over. With one thread the order depends on counted work alone.
  void perform(Tasks tasks);
  void endPhase() { phaseOver_ = true; }
  /// The budget of a last step that takes this share of the limits, and no more than `seconds`.
  /// Under a work limit it comes on top, and only the run's deadline times it, so that it repeats.
  [[nodiscard]] Budget lastStep(double share, double seconds);

  /// For work that no result can do without. Only Cancel stops it.
  [[nodiscard]] Budget essential(std::int64_t units = Budget::kEndless) const {
    return Budget(units, &cancelled_, experiment_, &crew_);
  }
  /// For work between phases that the deadline may cut short.
  [[nodiscard]] Budget optional() const {
    return Budget(Budget::kEndless, &over_, experiment_, &crew_);
  }
  /// Ends the searches this much before the deadline, to leave time for the result.
  void reserve(double seconds);
  template <typename Parameters>
  [[nodiscard]] const Parameters& parameters() const {
    return Experiment::parametersIn<Parameters>(experiment_);
  }

  [[nodiscard]] bool over() const { return over_; }
  [[nodiscard]] bool cancelled() const { return cancelled_; }
  [[nodiscard]] bool outOfWork() const { return workLimit_ > 0 && work_ >= term_.lastWork; }
  [[nodiscard]] double timeLimit() const { return term_.end - term_.begin; }
  [[nodiscard]] std::int64_t workLimit() const {
    return workLimit_ > 0 ? allowance() : Budget::kEndless;
  }
  [[nodiscard]] unsigned threads() const { return crew_.size(); }
  [[nodiscard]] bool usesAllTime() const { return usesAllTime_; }
  /// The work that the limits promise, roughly, for sizing what cannot be done in slices.
  [[nodiscard]] std::int64_t allowance() const;
  /// What is left of that. Only for the thread that runs the body, as is the next.
  [[nodiscard]] std::int64_t allowanceLeft() const;
  std::uint64_t newSeed() { return random_.next(); }

  /// Notes that some tasks ended because they had stalled.
  void noteStall() const { hasStalled_ = true; }
  /// Why the search ended, for the log, if its answer is not proved. Empty if it simply finished.
  [[nodiscard]] std::optional<Message> whyEnded() const;

  void say(Message line);
  /// Like say(), but a line that is soon outdated by the next may never be shown.
  void update(Message line);

 private:
  void end();
  void enter(const Term& term);
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] double deadline() const;
  void tell(Observer& observer, bool withUpdate);

  double seconds_;
  std::int64_t workLimit_;
  bool usesAllTime_;
  FreshThreads crew_;
  Random random_;
  const Experiment* experiment_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex stageMutex_;  ///< Keeps the end of one stage from ending the next.
  Term term_{.end = seconds_, .lastWork = workLimit_};
  std::atomic<std::int64_t> work_ = 0;
  std::atomic<bool> cancelled_ = false;
  std::atomic<bool> over_ = seconds_ <= 0;
  std::atomic<bool> phaseOver_ = false;
  mutable std::atomic<bool> hasStalled_ = false;
  bool wasCutShort_ = false;
  bool ranOutOfWork_ = false;
  std::mutex logMutex_;
  std::vector<Message> lines_;
  std::optional<Message> update_;
};

/// Runs work that has no time limit on another thread, while this one asks the observer about
/// Cancel, which stops the budget. Returns false if it was cancelled.
bool runUntilCancelled(Observer& observer, const std::function<void(Budget&)>& work);

}  // namespace rectcover
