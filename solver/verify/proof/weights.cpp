// The argument that the stock cannot hold the weight of a set of witnesses.
#include <algorithm>
#include <iterator>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "solver/verify/proof/arguments.h"
#include "solver/verify/proof/big_numbers.h"
#include "solver/verify/proof/loads.h"

namespace rectcover::proof_check {
namespace {

/// With kMaxWeight, this keeps every sum below 2^63.
constexpr std::int64_t kMostWeights = std::int64_t{1} << 26;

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

}  // namespace

void checkWeights(Words& words, const Facts& facts, Budget& budget) {
  std::vector<Weight> weights;
  for (std::int64_t left = words.whole(1, kMostWeights); left > 0; --left) {
    const Witness at = readWitness(words, facts, budget);
    weights.push_back({at, words.whole(1, kMaxWeight)});
  }
  sortByX(weights);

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

}  // namespace rectcover::proof_check
