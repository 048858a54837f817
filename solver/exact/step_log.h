#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "solver/exact/proof_text.h"
#include "solver/exact/witness_pool.h"

namespace rectcover::exact {

/// The steps of a search since its last restart, and the witnesses that they name. It stops
/// growing at a fixed size, and is then no longer whole.
class StepLog {
 public:
  StepLog(const WitnessPool& pool, bool keepSteps) : pool_(pool), keepSteps_(keepSteps) { clear(); }

  void clear() {
    steps_.clear();
    witnesses_.clear();
    indexOf_.fill(kUnlisted);
    whole_ = keepSteps_;
  }
  /// The id is about to stand for another point.
  void forget(WitnessId id) { indexOf_[id] = kUnlisted; }

  void add(StepKind kind, WitnessId id, std::size_t group = 0) {
    if (indexOf_[id] == kUnlisted && witnesses_.size() < kMostWitnesses) {
      indexOf_[id] = static_cast<std::uint32_t>(witnesses_.size());
      witnesses_.push_back(pool_[id].point);
    }
    if (!whole_) return;
    whole_ = indexOf_[id] != kUnlisted && steps_.size() < kMostSteps;
    if (whole_) {
      steps_.push_back({kind, static_cast<std::uint16_t>(group), indexOf_[id]});
    } else {
      steps_ = std::vector<ProofStep>();
    }
  }

  [[nodiscard]] bool whole() const { return whole_; }
  [[nodiscard]] const std::vector<ProofStep>& steps() const { return steps_; }
  [[nodiscard]] const std::vector<GridPoint>& witnesses() const { return witnesses_; }

 private:
  static constexpr std::size_t kMostSteps = std::size_t{1} << 23U;
  static constexpr std::uint32_t kMostWitnesses = 100'000;
  static constexpr std::uint32_t kUnlisted = kMostWitnesses;

  const WitnessPool& pool_;
  bool keepSteps_;
  bool whole_ = false;
  std::vector<ProofStep> steps_;
  std::vector<GridPoint> witnesses_;
  std::array<std::uint32_t, kMaxWitnesses> indexOf_{};
};

}  // namespace rectcover::exact
