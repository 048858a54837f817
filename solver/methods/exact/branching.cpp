#include "solver/methods/exact/branching.h"

#include <algorithm>
#include <array>
#include <limits>

namespace rectcover::exact {
namespace {

constexpr float kLeewayAllowance = 0.1F;

/// Measures the share of its positions that a group keeps when it takes a witness.
class Leeway {
 public:
  explicit Leeway(const Group& group)
      : group_(group),
        perStepX_(perStep(group.largest.x, group.core().x)),
        perStepY_(perStep(group.largest.y, group.core().y)) {}

  [[nodiscard]] float after(const Witness& witness) const {
    const auto growth = [&](Direction low, Direction high) {
      return static_cast<float>(
          std::max({std::int64_t{0}, extentOf(witness, low) - group_.extent[low],
                    extentOf(witness, high) - group_.extent[high]}));
    };
    return (1 - growth(kLeft, kRight) * perStepX_) * (1 - growth(kBelow, kAbove) * perStepY_);
  }

 private:
  /// The allowance keeps a group that is all but fixed from looking worth a split.
  static float perStep(std::int64_t side, std::int64_t core) {
    return 1 / (static_cast<float>(side - core) + kLeewayAllowance * static_cast<float>(side));
  }

  const Group& group_;
  float perStepX_;
  float perStepY_;
};

}  // namespace

Split chooseSplit(const Grouping& grouping, const WitnessPool& pool, const Activity& activity) {
  std::array<float, kMaxWitnesses> left;
  pool.forEach(grouping.contested, [&](WitnessId id) { left[id] = 0; });
  for (const Group& group : grouping.groups) {
    const Leeway leeway(group);
    for (std::size_t word = 0; word < pool.words(); ++word) {
      forEachBit(grouping.contested[word] & group.reach[word], word * 64, [&](std::size_t id) {
        const float share = leeway.after(pool[id]);
        left[id] += share * share;
      });
    }
  }
  Split split;
  float least = std::numeric_limits<float>::infinity();
  pool.forEach(grouping.contested, [&](WitnessId id) {
    const float score = left[id] * left[id] / (1 + activity[id]);
    if (score < least) {
      least = score;
      split.witness = id;
    }
  });
  least = std::numeric_limits<float>::infinity();
  for (std::size_t index = 0; index < grouping.groups.size(); ++index) {
    if (!has(grouping.groups[index].reach, split.witness)) continue;
    const float share = Leeway(grouping.groups[index]).after(pool[split.witness]);
    if (share < least) {
      least = share;
      split.group = index;
    }
  }
  return split;
}

}  // namespace rectcover::exact
