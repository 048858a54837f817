#include <gmock/gmock.h>

#include "tests/solver/problems.h"
#include "tests/solver/search/planted.h"

namespace rectcover::problems {
namespace {

TEST(Decision, ThePapersExampleIsCoveredFromAlphaOneAndAHalfAndProvedImpossibleBelow) {
  for (const double alpha : {1.5, 2.0})
    expectTrueCover(paperExample(alpha), solve(paperExample(alpha), work(500)));
  Problem problem = paperExample(1.4);
  problem.wantProof = true;
  problem.wantPartial = true;
  const Result result = solve(problem, work(50));
  ASSERT_EQ(result.status, Status::Impossible);
  EXPECT_TRUE(result.rectangles.empty());
  EXPECT_EQ(result.partial.size(), 3);
  Observer silent;
  EXPECT_TRUE(checkProof(problem, result.proof, silent).valid);
  EXPECT_FALSE(checkProof(paperExample(1.5), result.proof, silent).valid);
}

TEST(Decision, TenStripsOfATenthCoverAWidthOfOneAndNineDoNotWhereverItLies) {
  for (const double x : {0.0, 0.3, 5'432'109.87}) {
    Problem problem{.target = boxTarget({x, x, x + 1, x + 1}), .sizes = {{0.1, 1, 10}}};
    expectTrueCover(problem, solve(problem, work(100)));
    problem.sizes[0].count = 9;
    EXPECT_EQ(solve(problem, work(100)).status, Status::Impossible);
  }
}

TEST(Decision, PlantedCoversAreFoundWithAndWithoutSlack) {
  Random random(9);
  const Box box{1000, -40, 1120, 50};
  for (const auto& [count, factor] : {std::pair{6U, 1.0}, {9U, 1.0}, {25U, 1.06}, {60U, 1.08}}) {
    const Problem problem{.target = boxTarget(box),
                          .sizes = search::plantedSizes(box, count, factor, random)};
    expectTrueCover(problem, solve(problem, work(20'000)));
  }
}

TEST(Decision, ManyEqualSheetsAreFoundOrProvedTooFewAtTheVeryThreshold) {
  Problem problem = sheets(island(1), 4.5, 3.5);
  const Result fewest = solve(problem, work(20'000));
  ASSERT_TRUE(fewest.optimal);
  problem.goal = Goal::AnyCover;
  problem.sizes[0].count = fewest.rectangles.size();
  expectTrueCover(problem, solve(problem, work(20'000)));
  problem.sizes[0].count = fewest.rectangles.size() - 2;
  problem.wantProof = true;
  const Result tooFew = solve(problem, work(20'000));
  ASSERT_EQ(tooFew.status, Status::Impossible);
  Observer silent;
  EXPECT_TRUE(checkProof(problem, tooFew.proof, silent).valid);
}

TEST(Decision, ALimitThatComesFirstLeavesItUndecidedWithTheBestAttempt) {
  Random random(10);
  const Box box{0, 0, 120, 90};
  const Result result = solve(
      {.target = boxTarget(box), .sizes = search::plantedSizes(box, 80, 1.001, random)}, work(20));
  EXPECT_EQ(result.status, Status::Undecided);
  EXPECT_THAT(result.reason, testing::HasSubstr("work limit"));
  EXPECT_TRUE(result.rectangles.empty());
  EXPECT_GT(result.partial.size(), 60);
}

TEST(Decision, NothingIsCalledImpossibleWhileTheAngleIsOpen) {
  Problem problem{.target = rotated(boxTarget({0, 0, 10, 2}), 31), .sizes = {{10.1, 2.1}}};
  EXPECT_EQ(solve(problem, work(100)).status, Status::Impossible);
  problem.searchAngle = true;
  expectTrueCover(problem, solve(problem, work(500)));
  problem.sizes = {{9, 3}};
  EXPECT_EQ(solve(problem, work(20)).status, Status::Undecided);
}

}  // namespace
}  // namespace rectcover::problems
