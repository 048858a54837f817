#pragma once

#include <array>
#include <cstddef>

#include "solver/methods/exact/witness_pool.h"

namespace rectcover::exact {

inline constexpr float kActivityHeadStart = 5;
inline constexpr float kActivityGrowth = 1.01F;

/// How often each witness has lately decided something, as in a SAT solver's VSIDS.
class Activity {
 public:
  [[nodiscard]] float operator[](std::size_t id) const { return scores_[id] / gain_; }
  void welcome(std::size_t id) { scores_[id] = kActivityHeadStart * gain_; }
  void bump(std::size_t id) { scores_[id] += gain_; }
  /// Makes all that went before count a little less.
  void fade() {
    gain_ *= kActivityGrowth;
    if (gain_ < kRescaleAt) return;
    // The floor keeps idle scores out of the slow subnormal range.
    for (float& score : scores_) score = score / gain_ + 1 / kRescaleAt;
    gain_ = 1;
  }

 private:
  static constexpr float kRescaleAt = 1e10F;

  std::array<float, kMaxWitnesses> scores_{};
  float gain_ = 1;
};

}  // namespace rectcover::exact
