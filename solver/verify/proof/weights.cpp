// The argument that the stock cannot hold the weight of a set of witnesses.
#include <algorithm>
#include <bit>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "solver/verify/proof/arguments.h"
#include "solver/verify/proof/big_numbers.h"

namespace rectcover::checker {
namespace {

/// With kMaxWeight, this keeps every sum below 2^63.
constexpr std::int64_t kMostWeights = std::int64_t{1} << 26;

struct Weight {
  Witness at;
  std::int64_t amount;
};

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

/// The most weight in any window of this size. The weights are sorted by x.
std::int64_t heaviestWindow(const std::vector<Weight>& weights, std::int64_t width,
                            std::int64_t height, Budget& budget) {
  std::vector<std::int64_t> tops;
  tops.reserve(weights.size());
  for (const Weight& weight : weights) tops.push_back(weight.at.y);
  std::sort(tops.begin(), tops.end());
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
  for (const Weight& weight : weights) {
    stopIfAsked(budget);
    while (weight.at.x - oldest->at.x > width) count(*oldest++, -1);
    count(weight, 1);
    heaviest = std::max(heaviest, sums.largest());
  }
  budget.spend(static_cast<std::int64_t>(weights.size() / 4));
  return heaviest;
}

/// Splits weights, sorted by x, so that no window of this size meets two of the clusters.
std::map<std::size_t, std::vector<Weight>> clustersOf(const std::vector<Weight>& weights,
                                                      std::int64_t width, std::int64_t height) {
  std::vector<std::size_t> parent(weights.size());
  std::iota(parent.begin(), parent.end(), std::size_t{0});
  const auto rootOf = [&](std::size_t index) {
    while (parent[index] != index) index = parent[index] = parent[parent[index]];
    return index;
  };
  // Of the weights within a width behind, those in reach are joined to the nearest two already.
  std::set<std::pair<std::int64_t, std::size_t>> behind;
  for (std::size_t index = 0, oldest = 0; index < weights.size(); ++index) {
    const Witness at = weights[index].at;
    for (; at.x - weights[oldest].at.x > width; ++oldest) {
      behind.erase({weights[oldest].at.y, oldest});
    }
    const auto join = [&](auto other) {
      if (std::abs(other->first - at.y) <= height) parent[rootOf(other->second)] = rootOf(index);
    };
    const auto own = behind.emplace(at.y, index).first;
    if (own != behind.begin()) join(std::prev(own));
    if (std::next(own) != behind.end()) join(std::next(own));
  }
  std::map<std::size_t, std::vector<Weight>> clusters;
  for (std::size_t index = 0; index < weights.size(); ++index) {
    clusters[rootOf(index)].push_back(weights[index]);
  }
  return clusters;
}

std::int64_t totalOf(const std::vector<Weight>& weights) {
  std::int64_t total = 0;
  for (const Weight& weight : weights) total += weight.amount;
  return total;
}

}  // namespace

void checkWeights(Words& words, const Facts& facts, Budget& budget) {
  std::vector<Weight> weights;
  for (std::int64_t left = words.whole(1, kMostWeights); left > 0; --left) {
    const Witness at = readWitness(words, facts, budget);
    weights.push_back({at, words.whole(1, kMaxWeight)});
  }
  std::sort(weights.begin(), weights.end(),
            [](const Weight& a, const Weight& b) { return a.at.x < b.at.x; });

  // No rectangle serves two clusters, so each takes a whole number of them.
  const std::vector<Holder> holders = holdersOf(facts);
  const Holder largest = largestOf(holders, facts.quarterTurns);
  std::vector<std::int64_t> loads(holders.size());
  mpz_class needed;
  for (const auto& [root, cluster] : clustersOf(weights, largest.width, largest.height)) {
    std::int64_t heaviest = 1;
    for (std::size_t row = 0; row < holders.size(); ++row) {
      const auto [width, height, count] = holders[row];
      const std::int64_t load =
          std::max(heaviestWindow(cluster, width, height, budget),
                   facts.quarterTurns ? heaviestWindow(cluster, height, width, budget) : 0);
      loads[row] = std::max(loads[row], load);
      heaviest = std::max(heaviest, load);
    }
    needed += bigNumber((totalOf(cluster) - 1) / heaviest + 1);
  }
  mpz_class rectangles;
  mpz_class held;
  for (std::size_t row = 0; row < holders.size(); ++row) {
    rectangles += bigCount(holders[row].count);
    held += bigNumber(loads[row]) * bigCount(holders[row].count);
  }
  if (held >= bigNumber(totalOf(weights)) && rectangles >= needed) {
    words.fail("the rectangles can hold all of this weight");
  }
}

}  // namespace rectcover::checker
