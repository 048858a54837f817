#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <string>

namespace rectcover {

/// What each task and each move of the local search did in a run. bench/drivers/statistics.cpp
/// prints it.
struct Statistics {
  struct Tally {
    std::int64_t runs = 0;       ///< Slices of a task, or trials of a move.
    std::int64_t work = 0;       ///< In Budget units. A move's work counts towards its task.
    std::int64_t successes = 0;  ///< How often a move was made.
  };

  void add(const char* name, const Tally& more) {
    const std::lock_guard lock(mutex);
    Tally& sum = tallies[name];
    sum = {sum.runs + more.runs, sum.work + more.work, sum.successes + more.successes};
  }

  /// Notes how many workers there is work for, whenever one takes some.
  void addSupply(std::size_t workers) {
    const std::lock_guard lock(mutex);
    supplies += workers;
    ++supplyCount;
  }
  [[nodiscard]] double meanSupply() const {
    return supplyCount > 0 ? static_cast<double>(supplies) / static_cast<double>(supplyCount) : 0;
  }

  std::mutex mutex;
  std::map<std::string, Tally> tallies;
  std::size_t supplies = 0;
  std::size_t supplyCount = 0;
};

}  // namespace rectcover
