#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

#include "solver/base/budget.h"

namespace rectcover {

/// Work that can be done in slices. One thread at a time advances it.
struct Task {
  const char* name = "";
  double priority = 1;                   ///< Tasks get work in proportion to their priorities.
  std::function<bool(Budget&)> advance;  ///< Returns false when there is nothing more to do.
  std::function<double()> urgency = {};  ///< A factor on the priority, if that changes with time.
};
using Tasks = std::vector<Task>;

/// A task that owns a new `Worker` and calls its advance().
template <typename Worker, typename... Arguments>
Task taskOf(const char* name, double priority, Arguments&&... arguments) {
  return {name, priority,
          std::bind_front(&Worker::advance,
                          std::make_shared<Worker>(std::forward<Arguments>(arguments)...))};
}

/// The same task, but done after this much work.
inline Task limited(Task task, std::int64_t work) {
  task.advance = [advance = std::move(task.advance), work](Budget& budget) mutable {
    const bool more = advance(budget);
    work -= budget.spent();
    return more && work > 0;
  };
  return task;
}

}  // namespace rectcover
