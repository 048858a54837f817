#include "rectcover/adjust.h"

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "rectcover/box.h"
#include "rectcover/rectangle.h"
#include "solver/base/random.h"
#include "solver/methods/gamma/dual_check.h"
#include "tests/solver/gamma/arrangement_text.h"

namespace rectcover {
namespace {

using testing::ElementsAre;
using testing::Pair;

Adjustment adjusted(const AdjustProblem& problem, std::int64_t work = 0) {
  Observer silent;
  return adjust(problem, {.seconds = 120, .work = work}, silent).value_or(Adjustment());
}

Target boxTarget(const Box& box) { return {{{ringOf({box, 0})}}}; }

/// Section 7. The square stands on the first rectangle, and `gap` lies between it and the second.
AdjustProblem sectionSeven(double alpha, double gap) {
  return {{{{{{0, 0}, {6, 3}, {2, 3}, {0, 5}}}}},
          {boxAround({1.5, 0.5}, 4, 2), boxAround({3.1 + alpha + gap, 2}, 4, 2),
           boxAround({1.1, 1.2 + alpha}, 2 * alpha, 2 * alpha)}};
}

TEST(Adjust, ThePapersFirstConfigurationIsImpossibleAndItsOpenGapIsNamed) {
  for (const double alpha : {1.5, 1.8, 2.0}) {
    const Adjustment result = adjusted(sectionSeven(alpha, 0.3));
    EXPECT_EQ(result.status, Status::Impossible) << alpha;
    EXPECT_THAT(result.fault.value_or(AdjustFault()).apart, ElementsAre(Pair(1, 2))) << alpha;
    EXPECT_LT(result.gammaBefore.value_or(0), 0);
  }
}

TEST(Adjust, TheNextConfigurationClosesThatGap) {
  AdjustProblem problem = sectionSeven(2, 0.3);
  problem.keepConfiguration = false;
  const Adjustment result = adjusted(problem);
  ASSERT_EQ(result.status, Status::Covered);
  EXPECT_TRUE(result.givenIsImpossible);
  EXPECT_EQ(result.configurations, 2U);
  EXPECT_GE(result.boxes[2].x1, result.boxes[1].x0 - 1e-8);
}

TEST(Adjust, ThePapersSecondConfigurationHasAMarginOf0382) {
  AdjustProblem problem = sectionSeven(2, -0.5);
  problem.goal = AdjustGoal::WidestMargin;
  const Adjustment result = adjusted(problem);
  EXPECT_TRUE(result.optimal);
  EXPECT_NEAR(result.clearance.value_or(0), (3 - std::sqrt(5)) / 2, 1e-6);
}

TEST(Adjust, AnExactFitIsFoundAndAHairLessIsImpossibleInAnyConfiguration) {
  EXPECT_EQ(adjusted(sectionSeven(1.5, -0.5)).status, Status::Covered);
  AdjustProblem problem = sectionSeven(1.5 - 1e-7, -0.5);
  problem.keepConfiguration = false;
  EXPECT_EQ(adjusted(problem).status, Status::Impossible);
}

TEST(Adjust, ASmallGapClosesUnlessTheLimitIsZero) {
  AdjustProblem problem{boxTarget({0, 0, 19, 5}), {{-1, -1, 9, 6}, {9.3, -1, 19.3, 6}}};
  const Adjustment result = adjusted(problem);
  EXPECT_TRUE(result.optimal);
  EXPECT_NEAR(result.moved, 0.3, 1e-9);
  problem.gapShare = 0;
  EXPECT_EQ(adjusted(problem).status, Status::Impossible);
}

TEST(Adjust, MarginAndOverlapAreTwoSeparateDemands) {
  // The seam lies outside the target, so it must be closed but need not overlap.
  AdjustProblem problem{{.points = {{4, 0}, {8, 0}}}, {{0.3, -4, 6.3, 4}, {7, -4, 13, 4}}};
  problem.margin = 3;
  problem.overlap = 1;
  problem.locked = {false, true};
  problem.gapShare = 0.1;
  const Adjustment result = adjusted(problem);
  ASSERT_EQ(result.status, Status::Covered);
  EXPECT_NEAR(result.boxes[0].x1, 7, 1e-8);
  EXPECT_EQ(result.boxes[1], problem.boxes[1]);
}

TEST(Adjust, TheMarginIsRoundAtCorners) {
  // A cross of two bars holds a disc that reaches its inner corners.
  AdjustProblem problem{{.points = {{100, 100}}}, {{95, 99.2, 105, 101.2}, {98.7, 95, 100.7, 105}}};
  problem.margin = std::sqrt(2) - 1e-6;
  EXPECT_EQ(adjusted(problem).status, Status::Covered);
  problem.margin = std::sqrt(2) + 1e-6;
  EXPECT_EQ(adjusted(problem).status, Status::Impossible);
}

/// Sheets in rows, which cover a star, a line and a point with room to spare, and are then shaken.
AdjustProblem shakenRows(Random& random, double& shaking) {
  AdjustProblem problem;
  Ring star;
  for (int i = 0; i < 9; ++i) star.push_back(rotated({random.between(3, 8), 0}, 40.0 * i));
  problem.angle = random.between(-40, 40);
  problem.target = rotated({{{star}}, {{{-9, -8}, {9, -7}}}, {{9, 8}}}, problem.angle);
  problem.margin = random.between(0, 1) < 0.5 ? 0 : 0.4;
  problem.overlap = random.between(0, 1) < 0.5 ? 0 : 0.1;
  for (int row = -1; row <= 1; ++row) {
    for (const double x : {-4.95, 4.95}) {
      const bool isLocked = random.between(0, 1) < 0.15;
      const Point by =
          isLocked ? Point() : Point{random.between(-0.2, 0.2), random.between(-0.2, 0.2)};
      problem.boxes.push_back(boxAround({x + by.x, 5.9 * row + by.y}, 10, 6));
      problem.locked.push_back(isLocked);
      shaking += std::abs(by.x) + std::abs(by.y);
    }
  }
  return problem;
}

TEST(Adjust, AShakenCoverIsRestoredWithNoMoreMovementThanTheShaking) {
  Random random(1);
  for (int trial = 0; trial < 40; ++trial) {
    double shaking = 0;
    const AdjustProblem problem = shakenRows(random, shaking);
    const Adjustment result = adjusted(problem);
    ASSERT_EQ(result.status, Status::Covered) << trial;
    EXPECT_TRUE(result.optimal) << trial;
    EXPECT_LE(result.moved, 1.001 * shaking) << trial;
    EXPECT_GE(result.gammaAfter.value_or(-1), 0) << trial;
    for (std::size_t i = 0; i < result.boxes.size(); ++i) {
      EXPECT_TRUE(!problem.locked[i] || result.boxes[i] == problem.boxes[i]) << trial;
    }
  }
}

TEST(Adjust, TheWidestMarginCanBeDemandedAndNoWiderOne) {
  Random random(2);
  for (int trial = 0; trial < 15; ++trial) {
    AdjustProblem problem = sectionSeven(random.between(1.6, 2.4), -0.5);
    for (Box& box : problem.boxes) box = grown(box, random.between(0, 0.3), random.between(0, 0.3));
    problem.overlap = trial % 2 == 0 ? 0 : 0.05;
    problem.goal = AdjustGoal::WidestMargin;
    const Adjustment widest = adjusted(problem);
    ASSERT_TRUE(widest.optimal) << trial;
    problem.goal = AdjustGoal::LeastMovement;
    problem.margin = widest.clearance.value_or(0) + 1e-4;
    EXPECT_EQ(adjusted(problem).status, Status::Impossible) << trial;
    problem.margin -= 2e-4;
    EXPECT_EQ(adjusted(problem).status, Status::Covered) << trial;
  }
}

TEST(Adjust, ASearchThatRunsOutOfWorkProvesNothing) {
  EXPECT_EQ(adjusted(sectionSeven(2, 0.3), 1).status, Status::Undecided);
}

TEST(Adjust, ItAgreesWithStoredAnswersOfZ3) {
  std::ifstream file(RECTCOVER_SOURCE_DIR "/tests/solver/gamma/z3_answers.txt");
  int count = 0;
  for (std::string line; std::getline(file, line); ++count) {
    std::istringstream words(line);
    std::string verdict;
    words >> verdict;
    EXPECT_EQ(adjusted(readArrangement(words)).status,
              verdict == "covered" ? Status::Covered : Status::Impossible)
        << line;
  }
  EXPECT_EQ(count, 100);
}

TEST(DualCheck, ItAcceptsOnlyWeightsThatProveTheClaim) {
  const gamma::LpPoint start{{{0, 0, 1, 1}}};
  const gamma::Inequality rightOfThree{{{{0, 0, 1}}}, -3};
  const gamma::Inequality leftOfTwo{{{{0, 0, -1}}}, 2};
  using Rows = std::vector<gamma::WeightedRow>;
  EXPECT_TRUE(provesInfeasible(Rows{{rightOfThree, 1}, {leftOfTwo, 1}}, start, 0.1, 100));
  EXPECT_FALSE(provesInfeasible(Rows{{rightOfThree, 1}, {leftOfTwo, 1}}, start, 0.5, 100));
  EXPECT_FALSE(provesInfeasible(Rows{{rightOfThree, 1}, {leftOfTwo, 0.9}}, start, 0, 100));
  EXPECT_FALSE(provesInfeasible(Rows{{leftOfTwo, -1}}, start, 0, 1));
  EXPECT_TRUE(provesMovement(Rows{{rightOfThree, 7}}, start, 0, 2.999));
  EXPECT_FALSE(provesMovement(Rows{{rightOfThree, 7}}, start, 0, 3.001));
}

}  // namespace
}  // namespace rectcover
