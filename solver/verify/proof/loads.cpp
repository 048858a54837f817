#include "solver/verify/proof/loads.h"

#include <algorithm>
#include <bit>

namespace rectcover::proof_check {
namespace {

/// Numbers in a row, which knows the largest sum of its first few.
class RunningSums {
 public:
  explicit RunningSums(std::size_t count) : leaves_(std::bit_ceil(count)), tree_(2 * leaves_) {}

  void add(std::size_t position, std::int64_t amount) {
    std::size_t node = leaves_ + position;
    tree_[node].largest = tree_[node].total += amount;
    while ((node /= 2) > 0) {
      const Subtotal& head = tree_[2 * node];
      const Subtotal& tail = tree_[2 * node + 1];
      tree_[node].total = head.total + tail.total;
      tree_[node].largest = std::max(head.largest, head.total + tail.largest);
    }
  }
  [[nodiscard]] std::int64_t largest() const { return tree_[1].largest; }

 private:
  struct Subtotal {
    std::int64_t total = 0;
    std::int64_t largest = 0;
  };
  std::size_t leaves_;
  std::vector<Subtotal> tree_;
};

/// Where a window of this length may end. Slid back from anywhere else, it loses no positive weight
/// and gains no negative one.
std::vector<std::int64_t> endsAlong(const std::vector<Weight>& weights, std::int64_t Witness::*axis,
                                    std::int64_t length) {
  std::vector<std::int64_t> ends;
  ends.reserve(weights.size());
  for (const Weight& weight : weights) {
    ends.push_back(weight.at.*axis + (weight.amount < 0 ? length + 1 : 0));
  }
  std::sort(ends.begin(), ends.end());
  return ends;
}

}  // namespace

void sortByX(std::vector<Weight>& weights) {
  std::sort(weights.begin(), weights.end(),
            [](const Weight& a, const Weight& b) { return a.at.x < b.at.x; });
}

std::int64_t totalOf(const std::vector<Weight>& weights) {
  std::int64_t total = 0;
  for (const Weight& weight : weights) total += weight.amount;
  return total;
}

std::int64_t heaviestWindow(const std::vector<Weight>& weights, std::int64_t width,
                            std::int64_t height, Budget& budget) {
  const std::vector<std::int64_t> tops = endsAlong(weights, &Witness::y, height);
  // The sum up to i is the weight in the window whose top is tops[i].
  RunningSums sums(tops.size() + 1);
  const auto count = [&](const Weight& weight, std::int64_t sign) {
    const auto firstFrom = [&](std::int64_t y) {
      return static_cast<std::size_t>(std::lower_bound(tops.begin(), tops.end(), y) - tops.begin());
    };
    sums.add(firstFrom(weight.at.y), sign * weight.amount);
    sums.add(firstFrom(weight.at.y + height + 1), -sign * weight.amount);
  };
  std::int64_t heaviest = 0;
  auto oldest = weights.begin();
  auto next = weights.begin();
  for (const std::int64_t right : endsAlong(weights, &Witness::x, width)) {
    stopIfAsked(budget);
    while (next != weights.end() && next->at.x <= right) count(*next++, 1);
    while (oldest != next && right - oldest->at.x > width) count(*oldest++, -1);
    heaviest = std::max(heaviest, sums.largest());
  }
  budget.spend(static_cast<std::int64_t>(weights.size() / 4));
  return heaviest;
}

}  // namespace rectcover::proof_check
