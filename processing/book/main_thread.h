// Print layouts work only on the main thread, where an algorithm seldom runs.
#pragma once

#include <QCoreApplication>
#include <QThread>

#include <functional>
#include <memory>

#include "processing/base/reporter.h"

namespace rectcover::host::book {

inline bool isMainThread() {
  return QThread::currentThread() == QCoreApplication::instance()->thread();
}

/// Waits for the job and passes on what it throws. A job that has not begun is dropped on Cancel,
/// so that a main thread which is itself waiting for this one is no deadlock.
void onMainThread(Reporter& reporter, const std::function<void()>& job);

/// Deletes on the main thread, without waiting for it.
struct MainThreadDelete {
  template <typename Type>
  void operator()(Type* object) const {
    QMetaObject::invokeMethod(QCoreApplication::instance(), [object] { delete object; });
  }
};

}  // namespace rectcover::host::book
