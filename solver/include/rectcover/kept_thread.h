#pragma once

#include <memory>

namespace rectcover {

/// A call that takes an Observer does its work on another thread. In the scope of a KeptThread,
/// which must be a local variable, all calls reuse one. That speeds up a batch of tiny problems.
class KeptThread {
 public:
  KeptThread();
  ~KeptThread();
  KeptThread(const KeptThread&) = delete;
  KeptThread& operator=(const KeptThread&) = delete;

  class Worker;

 private:
  std::unique_ptr<Worker> worker_;
};

}  // namespace rectcover
