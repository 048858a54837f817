#include "processing/book/main_thread.h"

#include <QElapsedTimer>

#include <atomic>
#include <chrono>
#include <future>

namespace rectcover::host::book {

void onMainThread(Reporter& reporter, const std::function<void()>& job) {
  reporter.throwIfCancelled();
  if (isMainThread()) return job();

  const auto claimed = std::make_shared<std::atomic_flag>();
  const auto task = std::make_shared<std::packaged_task<void()>>(job);
  std::future<void> done = task->get_future();
  QMetaObject::invokeMethod(QCoreApplication::instance(), [claimed, task] {
    if (!claimed->test_and_set()) (*task)();
  });
  constexpr int kMostMilliseconds = 300'000;
  QElapsedTimer waiting;
  waiting.start();
  while (done.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
    const bool givesUp = reporter.cancelled() || waiting.hasExpired(kMostMilliseconds);
    if (!givesUp || claimed->test_and_set()) continue;
    reporter.throwIfCancelled();
    throw QgsProcessingException(
        "The book was not printed, because QGIS's main thread did not answer for five minutes. A "
        "script must run the algorithm on that thread, or keep its event loop going.");
  }
  done.get();
}

}  // namespace rectcover::host::book
