// Small instances, on which every choice can be tried.
#include <gtest/gtest.h>

#include <map>
#include <set>

#include "tests/solver/part_judge.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover::problems {
namespace {

/// For each price, the most that the stock can hold whole of the boxes. Some best rectangle has its
/// left side on one box and its bottom on another.
std::map<double, double> bestByPrice(const Problem& problem, const std::vector<Box>& boxes) {
  std::map<std::uint32_t, double> prices{{0, 0}};
  for (const Size& size : problem.sizes) {
    std::set<std::uint32_t> sets;
    for (const bool turned : {false, problem.quarterTurns}) {
      const Point sides = turned ? Point{size.height, size.width} : Point{size.width, size.height};
      for (const Box& left : boxes) {
        for (const Box& low : boxes) {
          const Box window = grown({left.x0, low.y0, left.x0 + sides.x, low.y0 + sides.y}, 1e-9);
          std::uint32_t held = 0;
          for (std::size_t i = 0; i < boxes.size(); ++i)
            held |= contains(window, boxes[i]) ? 1U << i : 0;
          sets.insert(held);
        }
      }
    }
    for (std::size_t taken = 0; taken < size.count.value_or(boxes.size()); ++taken) {
      for (const auto& [held, price] : std::map(prices)) {
        for (const std::uint32_t more : sets) {
          const double dearer = price + size.cost.value_or(0);
          double& known = prices.try_emplace(held | more, dearer).first->second;
          known = std::min(known, dearer);
        }
      }
    }
  }
  double total = 0;
  for (const double weight : problem.weights.values) total += weight;
  std::map<double, double> best;
  for (const auto& [held, price] : prices) {
    double share = 0;
    for (std::size_t i = 0; i < boxes.size(); ++i)
      share += (held >> i & 1U) * problem.weights.values[i] / total;
    best[price] = std::max(best[price], share);
  }
  return best;
}

TEST(InPart, PointsAndWholeFeaturesAgreeWithBruteForce) {
  for (std::uint64_t seed = 0; seed < trials(24); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const bool keepsWhole = seed % 2 == 0;
    Problem problem{.target = {}, .sizes = {{4, 3, kUnlimited, 5}}, .goal = Goal::Cheapest};
    if (random.chance(0.5)) problem.sizes.push_back({6, 5, 1 + random.below(2), 8.5});
    problem.quarterTurns = random.chance(0.5);
    (keepsWhole ? problem.margin : problem.overlap) = random.chance(0.5) ? 0 : 0.5;
    std::vector<Box> boxes;
    while (boxes.size() < 9) {
      const auto whole = [&](std::size_t most) { return static_cast<double>(random.below(most)); };
      const Box box = shifted({0, 0, keepsWhole ? whole(3) : 0, keepsWhole ? whole(3) : 0},
                              whole(14), whole(10));
      villages::addFeature(problem, villages::featureOf(box));
      problem.weights.values.push_back(seed % 3 == 0 ? 1 : random.between(0.1, 5));
      boxes.push_back(grown(box, problem.margin + problem.overlap / 2));
    }
    if (!keepsWhole) problem.weights.features = std::exchange(problem.wholeFeatures, {});
    const std::map<double, double> best = bestByPrice(problem, boxes);

    problem.portion = {random.between(5, 20)};
    double most = 0;
    for (const auto& [price, share] : best)
      most = price <= problem.portion.budget ? std::max(most, share) : most;
    const Result largest = solve(problem, work(200, seed));
    EXPECT_NEAR(largest.share.value_or(-1), most, 1e-9) << largest.reason;
    EXPECT_TRUE(largest.optimal) << largest.reason;

    problem.portion = {.coverage = random.between(0.2, 0.95)};
    const auto cheapest = std::ranges::find_if(
        best, [&](const auto& entry) { return entry.second >= problem.portion.coverage; });
    const Result enough = solve(problem, work(200, seed));
    EXPECT_NEAR(enough.cost, cheapest->first, 1e-9) << enough.reason;
    EXPECT_TRUE(enough.optimal && enough.meetsCoverage) << enough.reason;
  }
}

/// Unit squares, with a weight each. Some best pair of rectangles then stands on whole numbers.
TEST(InPart, TwoRectanglesOnWeightedSquaresAgreeWithBruteForce) {
  constexpr int kSide = 7;
  for (std::uint64_t seed = 0; seed < trials(4); ++seed) {
    Random random(seed);
    Problem problem = sheets({}, 3, 2);
    std::vector<Box> squares;
    double total = 0;
    for (int cell = 0; cell < kSide * kSide; ++cell) {
      if (random.chance(0.4)) continue;
      const int row = cell / kSide;
      villages::addFeature(
          problem, boxTarget(squares.emplace_back(shifted({0, 0, 1, 1}, cell % kSide, row))));
      total += problem.weights.values.emplace_back(random.between(1, 9));
    }
    problem.weights.features = std::exchange(problem.wholeFeatures, {});
    const auto boxAt = [](int cell) {
      const int row = cell / kSide;
      return shifted({0, 0, 3, 2}, cell % kSide, row);
    };
    double most = 0;
    for (int first = 0; first < kSide * kSide; ++first) {
      for (int second = 0; second < first; ++second) {
        double held = 0;
        for (std::size_t i = 0; i < squares.size(); ++i) {
          if (contains(boxAt(first), squares[i]) || contains(boxAt(second), squares[i]))
            held += problem.weights.values[i];
        }
        most = std::max(most, held / total);
      }
    }
    problem.portion = {2};
    Limits limits = work(40, seed);
    limits.useAllTime = true;
    const Result result = solve(problem, limits);
    expectPortionObeyed(problem, result);
    EXPECT_NEAR(result.share.value_or(-1), most, 1e-6) << seed;
    EXPECT_GE(result.upperBound, most) << seed;
    EXPECT_LT(result.upperBound, 1.15 * most) << seed;
  }
}

}  // namespace
}  // namespace rectcover::problems
