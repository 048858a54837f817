#include <gtest/gtest.h>

#include <algorithm>
#include <set>
#include <vector>

#include "solver/base/random.h"
#include "solver/methods/setcover/branch_and_bound.h"
#include "solver/methods/setcover/dual_bound.h"
#include "solver/methods/setcover/positions.h"

namespace rectcover::setcover {
namespace {

unsigned setOf(std::span<const Index> rows) {
  unsigned set = 0;
  for (const Index row : rows) set |= 1U << row;
  return set;
}

/// Columns that are not geometric leave a wide gap to the relaxation, so that it takes branching.
CoverMatrix randomMatrix(Random& random) {
  CoverMatrix matrix{std::vector<double>(8 + random.below(7)), {}, {}, {}};
  for (std::size_t kinds = 1 + random.below(3); kinds > 0; --kinds) {
    matrix.supplies.push_back(
        {random.chance(0.3) ? random.between(1, 5) : static_cast<double>(1 + random.below(5))});
  }
  if (random.chance(0.5)) matrix.supplies[0].count = static_cast<double>(1 + random.below(4));
  for (Index column = 0; column < 45; ++column) {
    for (Index row = 0; row < matrix.weights.size(); ++row) {
      if (random.chance(0.22)) matrix.held.push(row);
    }
    if (!matrix.held.close()) continue;
    matrix.columns.push_back(
        {matrix.held.size() - 1, static_cast<Index>(random.below(matrix.supplies.size()))});
  }
  return matrix;
}

/// By dynamic programming over the sets of rows.
double cheapestCover(const CoverMatrix& matrix) {
  std::vector<double> least(std::size_t{1} << matrix.weights.size(), kInfinity);
  least[0] = 0;
  for (Index kind = 0; kind < matrix.supplies.size(); ++kind) {
    std::vector<double> before;
    for (int used = 0; used < matrix.supplies[kind].count && before != least; ++used) {
      before = least;
      for (Index column = 0; column < matrix.held.size(); ++column) {
        if (matrix.columns[column].kind != kind) continue;
        const unsigned set = setOf(matrix.held[column]);
        for (unsigned from = 0; from < least.size(); ++from)
          least[from | set] =
              std::min(least[from | set], before[from] + matrix.supplies[kind].price);
      }
    }
  }
  return least.back();
}

TEST(CoverMatrix, BranchingFindsAndProvesTheCheapestCover) {
  int branched = 0;
  for (std::uint64_t seed = 1; seed <= 500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const CoverMatrix matrix = randomMatrix(random);
    const double cheapest = cheapestCover(matrix);
    Budget budget;
    const double rootBound = solveMatrix(matrix, 1000, 0, budget).bound;
    EXPECT_LE(rootBound, cheapest + 1e-9);
    branched += rootBound < cheapest - 1e-6 ? 1 : 0;
    const MatrixOutcome outcome = solveMatrix(matrix, 1000, 1'000'000, budget);
    if (cheapest == kInfinity) {
      EXPECT_GE(outcome.bound, 1000);
      continue;
    }
    EXPECT_NEAR(outcome.bound, cheapest, 1e-7);
    EXPECT_NEAR(outcome.cover.price, cheapest, 1e-7);
    unsigned covered = 0;
    for (const Index column : outcome.cover.positions) covered |= setOf(matrix.held[column]);
    EXPECT_EQ(covered + 1, 1U << matrix.weights.size());
  }
  EXPECT_GT(branched, 50);
}

TEST(CoverMatrix, AnyWeightsGiveATrueBound) {
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    Random random(seed);
    CoverMatrix matrix = randomMatrix(random);
    for (double& weight : matrix.weights) weight = random.between(-1, seed % 2 == 0 ? 2 : 1e30);
    matrix.supplies[0].stockDual = random.between(-1, 2);
    EXPECT_LE(dualBoundOf(matrix, matrix.holders()).value, cheapestCover(matrix)) << seed;
  }
}

TEST(UsefulPositions, AreTheMaximalSetsEachOnce) {
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    Random random(seed);
    const auto drawn = [&](std::size_t most) { return static_cast<double>(random.below(most)); };
    std::vector<Box> drawnBoxes(20);
    for (Box& box : drawnBoxes) box = shifted({0, 0, drawn(5), drawn(5)}, drawn(12), drawn(12));
    const BoxIndex boxes(drawnBoxes, 5);
    std::set<unsigned> all;
    for (int x = 0; x < 12; ++x) {
      for (int y = 0; y < 12; ++y) {
        unsigned set = 0;
        for (Index box = 0; box < boxes.size(); ++box)
          set |= contains(shifted({0, 0, 7, 5}, x, y), boxes[box]) ? 1U << box : 0;
        all.insert(set);
      }
    }
    std::multiset<unsigned> maximal;
    for (const unsigned set : all) {
      if (std::ranges::count_if(all, [&](unsigned other) { return (set & ~other) == 0; }) == 1)
        maximal.insert(set);
    }
    Budget budget;
    const Stock stock(std::vector<Size>{{7, 5, kUnlimited}}, {1}, false);
    const CoverMatrix matrix =
        usefulPositions(boxes, stock, budget).value_or(UsefulPositions()).matrix;
    std::multiset<unsigned> found;
    for (Index column = 0; column < matrix.held.size(); ++column)
      found.insert(setOf(matrix.held[column]));
    EXPECT_EQ(found, maximal) << seed;
  }
}

}  // namespace
}  // namespace rectcover::setcover
