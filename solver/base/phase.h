#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <future>
#include <list>
#include <map>
#include <mutex>
#include <vector>

#include "solver/base/task.h"

namespace rectcover {

/// Shares threads among tasks, slice by slice. A worker takes the task that is furthest behind its
/// due. Where a task's priority is worth several workers, or no other task waits, workers help it
/// with the pieces of Budget::inParallel().
class Phase {
 public:
  /// `book` is told the work of each slice. Setting `over` ends the phase.
  Phase(Tasks tasks, unsigned threads, std::atomic<bool>& over, const Experiment* experiment,
        std::function<void(std::int64_t)> book);

  /// Until all tasks are done or the phase is over. Passes on an exception of any.
  void run();

 private:
  struct Entry {
    Task task;
    std::int64_t work = 0;
    double due = 0;         ///< Its work, divided by the priority that it had.
    std::size_t width = 1;  ///< The pieces that it last offered.
  };
  struct Slice;

  void hire(std::size_t workers);
  void work();
  void advanceNext(std::unique_lock<std::mutex>& lock, std::int64_t longest);
  /// Does a piece or waits for one, and fills a lull with a short slice. False if no task has a
  /// claim to this worker.
  bool help(std::unique_lock<std::mutex>& lock, bool& isInLull);
  void share(Slice& slice, std::size_t pieces, const std::function<void(std::size_t)>& work);
  void doPiece(Slice& slice, std::unique_lock<std::mutex>& lock);
  void tallySupply() const;

  unsigned threads_;
  std::atomic<bool>& over_;
  const Experiment* experiment_;
  std::function<void(std::int64_t)> book_;
  std::mutex mutex_;  ///< Guards all that follows.
  std::condition_variable changed_;
  std::multimap<double, Entry> waiting_;
  std::list<Slice*> running_;
  double priorities_ = 0;   ///< Of the tasks that are not done.
  std::size_t onCall_ = 0;  ///< Workers that are kept for pieces, at work or not.
  std::vector<std::future<void>> others_;
  std::exception_ptr failure_;
};

}  // namespace rectcover
