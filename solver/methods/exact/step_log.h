#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>

#include "solver/methods/exact/proof_text.h"
#include "solver/methods/exact/witness_pool.h"

namespace rectcover::exact {

/// The steps of a search since its last restart, and the witnesses that they name. It stops
/// growing at a fixed size, and is then no longer complete.
class StepLog {
 public:
  StepLog(const WitnessPool& pool, bool keepSteps) : pool_(pool), keepSteps_(keepSteps) { clear(); }

  void clear();
  /// The id is about to stand for another point.
  void forget(WitnessId id) { indexOfId_[id] = kUnlisted; }

  void add(StepKind kind, WitnessId id, std::size_t group = 0) {
    if (indexOfId_[id] == kUnlisted) indexOfId_[id] = listed(pool_[id].point);
    if (makeRoom(1)) {
      argument_.steps.push_back({kind, static_cast<std::uint16_t>(group), indexOfId_[id]});
    }
  }
  void add(const Weighing& weighing);

  [[nodiscard]] bool isComplete() const { return isComplete_; }
  [[nodiscard]] const GroupingArgument& argument() const { return argument_; }

 private:
  /// A weight counts as a step.
  static constexpr std::size_t kMostSteps = std::size_t{1} << 23U;
  static constexpr std::uint32_t kMostWitnesses = 100'000;
  static constexpr std::uint32_t kUnlisted = UINT32_MAX;

  /// The point's index in the proof's own list.
  std::uint32_t listed(GridPoint point);
  /// Returns whether the log is still complete.
  bool makeRoom(std::size_t steps);

  const WitnessPool& pool_;
  bool keepSteps_;
  bool isComplete_ = false;
  std::size_t length_ = 0;
  GroupingArgument argument_;
  std::map<std::pair<std::int64_t, std::int64_t>, std::uint32_t> indexOfPoint_;
  std::array<std::uint32_t, kMaxWitnesses> indexOfId_{};
};

}  // namespace rectcover::exact
