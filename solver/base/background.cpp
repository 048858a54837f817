#include "solver/base/background.h"

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

namespace rectcover {
namespace {

/// Empty while it is borrowed, so that a call from within an observer gets a thread of its own.
thread_local KeptThread::Worker* freeWorker = nullptr;  // NOLINT(*-non-const-global-variables)

}  // namespace

class KeptThread::Worker {
 public:
  Worker() : outer_(std::exchange(freeWorker, this)) {}
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() {
    freeWorker = outer_;
    std::unique_lock lock(mutex_);
    isClosed_ = true;
    lock.unlock();
    changed_.notify_one();
    if (thread_.joinable()) thread_.join();
  }

  std::future<void> start(std::function<void()> work) {
    if (!thread_.joinable()) thread_ = std::thread([this] { serve(); });
    std::unique_lock lock(mutex_);
    next_ = std::packaged_task<void()>(std::move(work));
    std::future<void> done = next_.get_future();
    lock.unlock();
    changed_.notify_one();
    return done;
  }

 private:
  void serve() {
    for (auto task = awaitTask(); task.valid(); task = awaitTask()) task();
  }

  std::packaged_task<void()> awaitTask() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [this] { return isClosed_ || next_.valid(); });
    return std::exchange(next_, {});
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::packaged_task<void()> next_;
  bool isClosed_ = false;
  std::thread thread_;
  Worker* outer_;
};

KeptThread::KeptThread() : worker_(std::make_unique<Worker>()) {}

KeptThread::~KeptThread() = default;

Background::Background(std::function<void()> work)
    : borrowed_(freeWorker),
      done_(borrowed_ != nullptr ? borrowed_->start(std::move(work))
                                 : std::async(std::launch::async, std::move(work))) {
  freeWorker = nullptr;
}

Background::~Background() {
  if (done_.valid()) done_.wait();
  freeWorker = borrowed_;
}

bool Background::endsWithin(double seconds) {
  if (!done_.valid()) return true;
  if (done_.wait_for(std::chrono::duration<double>(seconds)) != std::future_status::ready)
    return false;
  done_.get();
  return true;
}

}  // namespace rectcover
