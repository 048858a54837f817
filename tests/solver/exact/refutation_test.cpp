#include "solver/methods/exact/refutation.h"

#include <gmock/gmock.h>

#include "solver/methods/bound/point_bound.h"
#include "solver/methods/exact/refutation.h"
#include "tests/solver/exact/support.h"

namespace rectcover::proof_tests {
namespace {

/// Empty when the quick tests find nothing.
std::string quickReason(const Instance& instance) {
  Budget budget;
  const std::optional<Refutation> refutation = refuteQuickly(instance, budget);
  if (!refutation) return "";
  EXPECT_TRUE(check(instance, refutation->proof).valid);
  return refutation->reason.text();
}

TEST(QuickTests, NameTheAreasWithTheirUnit) {
  EXPECT_THAT(quickReason(instanceOf(boxTarget(24, 21), {{12, 10, 4}})),
              testing::StartsWith("the rectangles' areas total 480 m² but the target has 504 m²"));
}

TEST(QuickTests, ShowDigitsEnoughToTellTheFiguresApart) {
  EXPECT_THAT(quickReason(instanceOf(boxTarget(10, 10), {{10, 9.999999}})),
              testing::HasSubstr("99.99999 m² but the target has 100 m²"));
}

TEST(QuickTests, CountTheMarginButNotTheHoles) {
  const Target frame{{{boxRing(0, 0, 5, 5), {boxRing(1, 1, 4, 4)}}}};
  EXPECT_EQ(quickReason(instanceOf(frame, {{4, 1, 2}, {1, 4, 2}})), "");
  EXPECT_THAT(quickReason(instanceOf(boxTarget(2, 2), {{2, 2}}, 0.1)),
              testing::HasSubstr("with its margin has at least"));
}

TEST(QuickTests, AddUpTheShadowsOfIslandsButNotTheWaterBetween) {
  const Target islands{{{boxRing(0, 0, 4, 1)}, {boxRing(10, 0, 14, 1)}}};
  EXPECT_EQ(quickReason(instanceOf(islands, {{4, 9, 2}})), "");
  EXPECT_THAT(quickReason(instanceOf(islands, {{4, 9}, {3, 9}})),
              testing::HasSubstr("reach 7 m but the target takes up 8 m from left to right"));
  EXPECT_EQ(quickReason(instanceOf(islands, {{4, 9}, {3, 9}}, 0, true)), "");
}

TEST(QuickTests, FindALatticeOfFarApartPoints) {
  const Instance instance = instanceOf(boxTarget(10.1, 10.1), {{1, 1, 120}});
  EXPECT_THAT(quickReason(instance), testing::StartsWith("121 points of the target are too far"));
  Budget budget;
  EXPECT_EQ(refuteQuickly(instance, budget).value_or(Refutation()).witnesses.size(), 121U);
  EXPECT_EQ(quickReason(instanceOf(boxTarget(10.1, 10.1), {{1, 1, 121}})), "");
}

TEST(QuickTests, FindBarsInBothDirections) {
  EXPECT_THAT(quickReason(instanceOf(boxTarget(10, 4.5), {{9, 2}, {4, 2, 5}})),
              testing::StartsWith("3 horizontal lines cross the target for 30 m"));
  EXPECT_THAT(quickReason(instanceOf(boxTarget(4.5, 10), {{2, 9}, {2, 4, 5}})),
              testing::StartsWith("3 vertical lines cross the target for 30 m"));
}

TEST(QuickTests, LeaveAnUnlimitedStockAlone) {
  EXPECT_EQ(quickReason(instanceOf(boxTarget(9, 9), {{1, 1}, {1, 1, kUnlimited}})), "");
}

TEST(QuickTests, RefuteAnEmptyStockEvenForOnePoint) {
  EXPECT_THAT(quickReason(instanceOf({.points = {{1, 2}}}, {{1, 1, 0}})),
              testing::HasSubstr("holds no rectangle"));
}

TEST(QuickTests, SpendWorkInProportionToTheVertices) {
  const auto work = [](int vertices) {
    Budget budget;
    EXPECT_FALSE(refuteQuickly(instanceOf(rippledDisc(vertices), {{0.3, 0.3, 48}}), budget));
    return budget.spent();
  };
  EXPECT_LT(work(200'000), 12 * work(20'000));
}

/// Five points in a ring, of which a square of side 2 holds only neighbours.
std::vector<WeightedPoint> ringOfFive(double x) {
  return {{{x, 1}, 1}, {{x + 1, 3}, 1}, {{x + 3, 4}, 1}, {{x + 4, 2}, 1}, {{x + 2, 0}, 1}};
}

bool refutedByWeights(const Instance& instance, const std::vector<WeightedPoint>& points) {
  Budget budget;
  return refuteByWeights(instance, points, budget).has_value();
}

TEST(Weights, RefuteAStockThatCannotHoldThem) {
  EXPECT_TRUE(refutedByWeights(instanceOf(boxTarget(4, 4), {{2, 2, 2}}), ringOfFive(0)));
  EXPECT_FALSE(refutedByWeights(instanceOf(boxTarget(4, 4), {{2, 2, 3}}), ringOfFive(0)));
}

TEST(Weights, CountFarClustersInWholeRectangles) {
  const auto refuted = [](double second) {
    std::vector<WeightedPoint> points = ringOfFive(0);
    for (const WeightedPoint& point : ringOfFive(second)) points.push_back(point);
    return refutedByWeights(instanceOf(boxTarget(20, 4), {{2, 2, 5}}), points);
  };
  EXPECT_TRUE(refuted(6.001));
  EXPECT_FALSE(refuted(6));
}

TEST(Weights, OfTheLowerBoundRefuteOneRectangleFewer) {
  Instance instance = instanceOf(rippledDisc(30), {{0.45, 0.35, kUnlimited}});
  bound::PointBound bound(instance, {1}, 1);
  Budget budget(200'000);
  bound.advance(budget);
  const auto needed = static_cast<std::size_t>(bound.value());
  ASSERT_GT(static_cast<double>(needed - 1) * 0.45 * 0.35, areaOf(instance.target));
  const std::vector<WeightedPoint> points = bound.weightedPoints();
  instance.sizes[0].count = needed - 1;
  EXPECT_TRUE(refutedByWeights(instance, points));
}

TEST(Weights, AreMovedOntoTheTargetOrLeftOut) {
  const std::vector<WeightedPoint> ends{{{-1e-7, 0}, 1}, {{2 + 1e-7, 0}, 1}, {{9, 9}, 5}};
  EXPECT_TRUE(refutedByWeights(instanceOf(boxTarget(2, 1), {{1.99, 1}}), ends));
  EXPECT_FALSE(refutedByWeights(instanceOf(boxTarget(2, 1), {{2, 1}}), ends));
}

}  // namespace
}  // namespace rectcover::proof_tests
