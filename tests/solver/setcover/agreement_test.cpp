#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "tests/solver/problems.h"
#include "tests/solver/setcover/brute_force.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover {
namespace {

double drawn(Random& random, std::size_t low, std::size_t high) {
  return static_cast<double>(low + random.below(high - low + 1));
}

std::vector<Box> smallBoxes(Random& random) {
  std::vector<Box> boxes(3 + random.below(8));
  for (Box& box : boxes) {
    const Point corner{drawn(random, 0, 21), drawn(random, 0, 21)};
    box = {corner.x, corner.y, corner.x + drawn(random, 0, 3), corner.y + drawn(random, 0, 3)};
  }
  return boxes;
}

/// Boxes in the frame of the angle, with a random mix of options. Each fits every size.
Problem mixedProblem(Random& random, const std::vector<Box>& boxes) {
  Problem problem;
  problem.goal = std::array{Goal::AnyCover, Goal::Fewest, Goal::Cheapest}[random.below(3)];
  problem.margin = random.chance(0.3) ? 1 : 0;
  problem.overlap = random.chance(0.3) ? 2 : 0;
  problem.quarterTurns = random.chance(0.4);
  if (random.chance(0.3)) problem.snap = Lattice{{}, 2, random.chance(0.5) ? 2.0 : 1.0};
  if (random.chance(0.4)) problem.within = Extent{{0, 0, 24, 24}, random.chance(0.6)};
  if (!problem.snap && !problem.within && random.chance(0.4))
    problem.angle = random.between(-90, 90);
  for (std::size_t rows = 1 + random.below(3); rows > 0; --rows) {
    Size size{2 * drawn(random, 3, 7), 2 * drawn(random, 3, 5), kUnlimited};
    if (random.chance(0.6)) size.count = 1 + random.below(3);
    if (random.chance(0.6)) size.cost = drawn(random, 0, 9) / (random.chance(0.2) ? 3 : 1);
    problem.sizes.push_back(size);
  }
  if (random.chance(0.2)) problem.sizes.push_back(problem.sizes.front());
  for (std::size_t row = 0; row < problem.sizes.size(); ++row) {
    if (!random.chance(0.25)) continue;
    const Box box{0, 0, problem.sizes[row].width, problem.sizes[row].height};
    problem.start.push_back({row, shifted(box, 2 * drawn(random, 0, 5), 2 * drawn(random, 0, 7)),
                             false, random.chance(0.6)});
  }
  for (const Box& box : boxes)
    villages::addFeature(problem, rotated(villages::featureOf(box), problem.angle));
  return problem;
}

void expectWhole(const Result& result, const std::vector<Box>& needed) {
  for (const Box& box : needed) {
    EXPECT_TRUE(std::ranges::any_of(result.rectangles, [&](const Placement& placement) {
      return contains(grown(placement.box, 1e-7), box);
    }));
  }
}

TEST(KeepWhole, AgreesWithBruteForceInEveryMixOfOptions) {
  int impossible = 0;
  int optimal = 0;
  for (std::uint64_t seed = 1; seed <= 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Box> boxes = smallBoxes(random);
    const Problem problem = mixedProblem(random, boxes);
    const Result result = solve(problem, problems::work(500, seed));
    // The two differ only where the overlap asks for more than the margin.
    const std::vector<Box> needed = brute::neededBoxes(problem, boxes, problem.margin);
    const double lower = brute::lowestPrice(problem, needed);
    const double upper = brute::lowestPrice(
        problem, brute::neededBoxes(problem, boxes, std::max(problem.margin, problem.overlap / 2)));
    EXPECT_TRUE(result.tooLarge.empty());
    if (upper < kInfinity) {
      ASSERT_EQ(result.status, Status::Covered) << result.reason;
    } else if (lower == kInfinity) {
      ASSERT_EQ(result.status, Status::Impossible) << result.reason;
      EXPECT_FALSE(result.witnesses.empty());
      ++impossible;
    }
    if (result.status != Status::Covered) continue;
    expectWhole(result, needed);
    EXPECT_EQ(result.reason.find("internal error"), std::string::npos);
    for (const Placement& placement : result.rectangles) {
      EXPECT_TRUE(!problem.snap || (std::fmod(placement.box.x0, problem.snap->stepX) == 0 &&
                                    std::fmod(placement.box.y0, problem.snap->stepY) == 0));
    }
    if (problem.goal == Goal::AnyCover) continue;
    const double price = problem.goal == Goal::Cheapest
                             ? result.cost
                             : static_cast<double>(result.rectangles.size());
    EXPECT_LE(price, upper + 1e-7);
    EXPECT_GE(result.lowerBound.value_or(-1), lower - 1e-7);
    EXPECT_TRUE(result.optimal || lower < upper);
    optimal += result.optimal ? 1 : 0;
  }
  EXPECT_GT(impossible, 100);
  EXPECT_GT(optimal, 600);
}

TEST(KeepWhole, FindsTheSmallestFactorThatBruteForceFinds) {
  for (std::uint64_t seed = 1; seed <= 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Box> boxes = smallBoxes(random);
    Problem problem = villages::keepingWhole(boxes, drawn(random, 2, 30), drawn(random, 3, 30));
    const std::size_t count = 1 + random.below(5);
    problem.goal = Goal::SmallestFactor;
    problem.sizes.front().count = count;
    problem.margin = drawn(random, 1, 2) / 2;
    problem.overlap = random.chance(0.3) ? 1.5 : 0;
    problem.quarterTurns = random.chance(0.5);
    const auto factorWith = [&](double inset) {
      return brute::smallestFactor(problem.sizes.front(), problem.quarterTurns, count,
                                   brute::neededBoxes(problem, boxes, inset));
    };
    const double lower = factorWith(problem.margin);
    const double upper = factorWith(std::max(problem.margin, problem.overlap / 2));
    const Result result = solve(problem, problems::work(2000, seed));
    problems::expectTrueCover(problem, result);
    expectWhole(result, brute::neededBoxes(problem, boxes, problem.margin));
    EXPECT_LE(result.factor, upper * (1 + 1e-6));
    EXPECT_GE(result.factor, lower * (1 - 1e-6));
    EXPECT_GE(result.lowerBound.value_or(0), lower * (1 - 1e-6));
    EXPECT_TRUE(result.optimal || lower < upper);
  }
}

}  // namespace
}  // namespace rectcover
