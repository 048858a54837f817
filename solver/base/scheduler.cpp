#include "solver/base/scheduler.h"

#include <algorithm>
#include <cmath>
#include <thread>
#include <utility>

#include "solver/base/background.h"
#include "solver/base/phase.h"

namespace rectcover {
namespace {

constexpr std::int64_t kUnitsPerStep = 1000;
constexpr double kUnitsPerSecond = 1e6;
constexpr double kForever = 1e12;  ///< In seconds.
constexpr double kPollSeconds = 0.02;

unsigned threadsFor(unsigned asked) {
  constexpr unsigned kMostThreads = 256;
  return std::clamp(asked > 0 ? asked : std::thread::hardware_concurrency(), 1U, kMostThreads);
}

}  // namespace

Scheduler::Scheduler(const Limits& limits, const Experiment* experiment)
    : seconds_(limits.seconds),
      workLimit_(std::min(limits.work, Budget::kEndless / kUnitsPerStep) * kUnitsPerStep),
      usesAllTime_(limits.useAllTime),
      crew_(threadsFor(limits.threads)),
      random_(limits.seed),
      experiment_(experiment) {}

std::int64_t Scheduler::allowance() const {
  if (workLimit_ > 0) return term_.lastWork - term_.firstWork;
  return static_cast<std::int64_t>(std::min(timeLimit(), 1e6) * kUnitsPerSecond);
}

std::int64_t Scheduler::allowanceLeft() const {
  if (workLimit_ > 0) return std::max<std::int64_t>(0, term_.lastWork - work_);
  const double seconds = deadline() - elapsed();
  return static_cast<std::int64_t>(std::clamp(seconds, 0.0, 1e6) * kUnitsPerSecond);
}

void Scheduler::supervise(const std::function<void()>& body, Observer& observer) {
  Background running(body);
  try {
    double nextUpdate = 0;
    double wait = 0;
    while (!running.endsWithin(wait)) {
      const double now = elapsed();
      if (observer.cancelled()) cancelled_ = true;
      std::unique_lock lock(stageMutex_);
      const double left = deadline() - now;
      if (cancelled_ || left <= 0) end();
      lock.unlock();
      wait = left > 0 ? std::min(left, kPollSeconds) : kPollSeconds;
      tell(observer, now >= nextUpdate);
      if (now >= nextUpdate) nextUpdate = now * 1.05;
      const double worked =
          workLimit_ > 0 ? static_cast<double>(work_) / static_cast<double>(workLimit_) : 0;
      observer.progress(std::min(1.0, std::max(seconds_ > 0 ? now / seconds_ : 1, worked)));
    }
  } catch (...) {
    // Leaving this scope waits for the body.
    const std::lock_guard lock(stageMutex_);
    cancelled_ = true;
    end();
    throw;
  }
  tell(observer, false);
}

double Scheduler::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double Scheduler::deadline() const { return term_.end - std::min(term_.reserved, timeLimit() / 2); }

void Scheduler::reserve(double seconds) {
  const std::lock_guard lock(stageMutex_);
  term_.reserved = seconds;
}

void Scheduler::enter(const Term& term) {
  const std::lock_guard lock(stageMutex_);
  term_ = term;
  over_ = cancelled_ || elapsed() >= deadline() || outOfWork();
}

Scheduler::Stage::Stage(Scheduler& scheduler, double share, Log log)
    : scheduler_(scheduler), outer_(scheduler.term_) {
  const double now = scheduler.elapsed();
  const std::int64_t work = scheduler.work_;
  const auto workLeft = static_cast<double>(std::max<std::int64_t>(0, outer_.lastWork - work));
  // Under a work limit, the clock must not decide how the work is shared.
  const double timeShare = scheduler.workLimit_ > 0 ? 1 : share;
  scheduler.enter({.begin = now,
                   .end = now + timeShare * std::clamp(scheduler.deadline() - now, 0.0, kForever),
                   .firstWork = work,
                   .lastWork = work + static_cast<std::int64_t>(std::ceil(share * workLeft)),
                   .isQuiet = outer_.isQuiet || log == Log::Quiet});
}

Scheduler::Stage::~Stage() { scheduler_.enter(outer_); }

Budget Scheduler::lastStep(double share, double seconds) {
  const double work = std::min(share * static_cast<double>(allowance()), seconds * kUnitsPerSecond);
  Term last = term_;
  last.end = deadline();
  if (workLimit_ == 0)
    last.end = std::min(last.end, elapsed() + std::min(share * timeLimit(), seconds));
  last.reserved = 0;
  last.lastWork = Budget::kEndless;
  enter(last);
  return Budget(static_cast<std::int64_t>(work), &over_, experiment_, &crew_);
}

void Scheduler::end() {
  over_ = true;
  phaseOver_ = true;
}

void Scheduler::perform(Tasks tasks) {
  // In this order, an end() that comes meanwhile is never lost.
  phaseOver_ = false;
  const auto book = [this](std::int64_t spent) {
    work_ += spent;
    if (outOfWork()) end();
  };
  try {
    if (!over_) Phase(std::move(tasks), threads(), phaseOver_, experiment_, book).run();
  } catch (...) {
    end();
    throw;
  }
  wasCutShort_ = wasCutShort_ || over_;
  ranOutOfWork_ = outOfWork() || (ranOutOfWork_ && !over_);
}

std::optional<Message> Scheduler::whyEnded() const {
  if (ranOutOfWork_) return Message("The search ended at the work limit.");
  if (wasCutShort_) return Message("The search ended at the time limit.");
  if (!hasStalled_) return std::nullopt;
  return Message(
      "The search ended early, because it had stopped gaining. A longer time limit makes it more "
      "patient.");
}

void Scheduler::say(Message line) {
  if (term_.isQuiet) return;
  const std::lock_guard lock(logMutex_);
  lines_.push_back(std::move(line));
  update_.reset();
}

void Scheduler::update(Message line) {
  if (term_.isQuiet) return;
  const std::lock_guard lock(logMutex_);
  update_ = std::move(line);
}

void Scheduler::tell(Observer& observer, bool withUpdate) {
  std::vector<Message> lines;
  {
    const std::lock_guard lock(logMutex_);
    lines.swap(lines_);
    if (withUpdate && update_) {
      lines.push_back(std::move(*update_));
      update_.reset();
    }
  }
  for (const Message& line : lines) observer.report(line);
}

bool runUntilCancelled(Observer& observer, const std::function<void(Budget&)>& work) {
  std::atomic<bool> cancelled = observer.cancelled();
  Budget budget(Budget::kEndless, &cancelled);
  Background running([&] { work(budget); });
  while (!running.endsWithin(kPollSeconds)) {
    if (observer.cancelled()) cancelled = true;
  }
  return !cancelled;
}

}  // namespace rectcover
