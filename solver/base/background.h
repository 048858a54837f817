#pragma once

#include <functional>
#include <future>

#include "rectcover/kept_thread.h"

namespace rectcover {

/// Work on another thread: the caller's KeptThread if that is free, or else a new one.
class Background {
 public:
  explicit Background(std::function<void()> work);
  /// Waits for the work.
  ~Background();
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;

  /// Waits at most so long, and returns whether the work is done. Passes on its exception.
  bool endsWithin(double seconds);

 private:
  KeptThread::Worker* borrowed_;
  std::future<void> done_;
};

}  // namespace rectcover
