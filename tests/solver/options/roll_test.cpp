// A roll is one width in many lengths.
#include <gtest/gtest.h>

#include "solver/methods/search/cut_lengths.h"
#include "tests/solver/judge.h"

namespace rectcover::problems {
namespace {

Problem rollFor(Target target, double overlap) {
  Problem problem{
      .target = std::move(target), .sizes = {}, .goal = Goal::Cheapest, .overlap = overlap};
  for (int length = 2; length <= 30; ++length)
    problem.sizes.push_back({3, static_cast<double>(length), kUnlimited});
  return problem;
}

TEST(Roll, EachStripIsCutToItsOwnLengthAndAtEqualCostFewerPiecesWin) {
  const Ring stairs{{0, 0}, {9, 0}, {9, 8}, {6, 8}, {6, 17}, {3, 17}, {3, 41}, {0, 41}};
  const Problem problem = rollFor({{{stairs}}}, 0);
  const Result result = solve(problem, work(200));
  expectObeyed(problem, result);
  EXPECT_EQ(result.cost, 3 * (41 + 17 + 8));
  EXPECT_EQ(result.rectangles.size(), 4);
}

TEST(Roll, ARoundedTargetTakesAboutOnePieceForEachStrip) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    Random random(seed);
    const Problem problem = rollFor({{{overlay::star(random, {}, 12, 12.5, 40)}}}, 0.15);
    const Result result = solve(problem, work(400, seed));
    expectObeyed(problem, result);
    EXPECT_LE(result.rectangles.size(), 14);
    EXPECT_LT(result.cost, 1.3 * areaOf(problem.target));
  }
}

TEST(Roll, AGapIsBridgedOnlyWhereThatIsCheaper) {
  const std::array<search::PricedLength, 3> lengths{{{2, 3}, {5, 5.5}, {9, 9}}};
  const std::array<Section, 3> intervals{{{0, 2}, {3, 5}, {20, 22}}};
  Budget budget;
  const auto cuts = search::cheapestCuts(intervals, lengths, 0, budget);
  ASSERT_EQ(cuts.size(), 2);
  EXPECT_EQ(std::pair(cuts[0].from, cuts[0].kind), std::pair(20.0, std::size_t{0}));
  EXPECT_EQ(std::pair(cuts[1].from, cuts[1].kind), std::pair(0.0, std::size_t{1}));
}

}  // namespace
}  // namespace rectcover::problems
