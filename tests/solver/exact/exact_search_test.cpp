#include "solver/methods/exact/exact_search.h"

#include <atomic>
#include <limits>

#include "tests/solver/exact/support.h"

namespace rectcover::proof_tests {
namespace {

Instance nearlyCoveredDisc() {
  return instanceOf(rippledDisc(40), {{0.9, 0.8}, {0.8, 0.9}, {0.7, 1}, {1, 0.7}, {0.8, 0.8, 2}});
}

TEST(ExactSearch, DecidesThePapersWorkedExampleOverAllConfigurations) {
  const auto example = [](double alpha, double margin) {
    const Target target{{{{{0, 0}, {6, 3}, {2, 3}, {0, 5}}}}};
    return instanceOf(target, {{4, 2, 2}, {2 * alpha, 2 * alpha}}, margin);
  };
  EXPECT_EQ(decide(example(1.4, 0)), ProverState::Impossible);
  EXPECT_EQ(decide(example(1.5, 0)), ProverState::Covered);
  EXPECT_EQ(decide(example(2, 0.38)), ProverState::Covered);
  EXPECT_EQ(decide(example(2, 0.39)), ProverState::Impossible);
}

TEST(ExactSearch, TenStripsOfATenthCoverAWidthOfOne) {
  EXPECT_EQ(decide(instanceOf(boxTarget(1, 1), {{0.1, 1, 10}})), ProverState::Covered);
  EXPECT_EQ(decide(instanceOf(boxTarget(1, 1), {{0.1, 1, 9}})), ProverState::Impossible);
}

TEST(ExactSearch, AllowsHalfTheToleranceOnEachSideAndLittleMore) {
  const auto withSide = [](double side) { return instanceOf(boxTarget(1, 1), {{side, side, 4}}); };
  EXPECT_EQ(decide(withSide(0.5 - 0.99e-9)), ProverState::Covered);
  EXPECT_EQ(decide(withSide(0.5 - 1.1e-9)), ProverState::Impossible);
}

TEST(ExactSearch, FindsAPinwheelAroundAHoleButNotWithoutTheHole) {
  const std::vector<Size> arms{{4, 1, 2}, {1, 4, 2}};
  const Polygon frame{boxRing(0, 0, 5, 5), {boxRing(1, 1, 4, 4)}};
  EXPECT_EQ(decide(instanceOf({{frame}}, arms)), ProverState::Covered);
  EXPECT_EQ(decide(instanceOf(boxTarget(5, 5), arms)), ProverState::Impossible);
}

TEST(ExactSearch, TurnsRectanglesOnlyWhenAllowed) {
  const Target frame{{{boxRing(0, 0, 5, 5), {boxRing(1, 1, 4, 4)}}}};
  EXPECT_EQ(decide(instanceOf(frame, {{4, 1, 3}, {1, 4}}, 0, true)), ProverState::Covered);
  EXPECT_EQ(decide(instanceOf(frame, {{4, 1, 3}, {1, 4}}, 0, false)), ProverState::Impossible);
}

TEST(ExactSearch, FitsRectanglesAlongASlantedLineWithNoSlack) {
  const Target line{.lines = {{{0, 0}, {9, 6}}}};
  EXPECT_EQ(decide(instanceOf(line, {{3, 5}, {7, 2}, {3, 2}})), ProverState::Covered);
  EXPECT_EQ(decide(instanceOf(line, {{3, 5}, {7, 2}, {3, 1.999999}})), ProverState::Impossible);
}

TEST(ExactSearch, TakesTheMarginAsEuclidean) {
  // A cross holds the unit disc when its inner corners, at (0.6, 0.8), lie on the circle.
  const Target point{.points = {{3, 4}}};
  EXPECT_EQ(decide(instanceOf(point, {{2, 1.6}, {1.2, 2}}, 1)), ProverState::Covered);
  EXPECT_EQ(decide(instanceOf(point, {{2, 1.6}, {1.1999, 2}}, 1)), ProverState::Impossible);
}

TEST(ExactSearch, NeedsFewWitnessesOfADetailedBorder) {
  const Target disc = rippledDisc(100'000);
  EXPECT_EQ(decide(instanceOf(disc, {{1.001, 1.001, 4}})), ProverState::Covered);
  const Instance instance = instanceOf(disc, {{0.97, 0.97, 4}});
  EXPECT_EQ(decide(instance), ProverState::Impossible);
  ExactSearch search(instance, {});
  Budget budget;
  ASSERT_EQ(search.advance(budget), ProverState::Impossible);
  EXPECT_LT(search.refutation().witnesses.size(), 200U);
  EXPECT_EQ(search.refutation().proof, "");
}

TEST(ExactSearch, BoundsTheCountOfAnUnlimitedStock) {
  const Instance instance = instanceOf(boxTarget(4.5, 3.5), {{1, 1, kUnlimited}});
  EXPECT_EQ(decide(instance, {.maxCount = 19}), ProverState::Impossible);
  EXPECT_EQ(decide(instance, {.maxCount = 20}), ProverState::Covered);
}

TEST(ExactSearch, BoundsTheCostStrictly) {
  const Instance instance =
      instanceOf(boxTarget(3, 2), {{2, 2, kUnlimited, 3}, {1, 1, kUnlimited, 1}});
  EXPECT_EQ(decide(instance, {.costBelow = 5}), ProverState::Impossible);
  EXPECT_EQ(decide(instance, {.costBelow = 5.001}), ProverState::Covered);
}

TEST(ExactSearch, GivesUpRatherThanRefuteMoreRectanglesThanItPlaces) {
  const Instance instance = instanceOf(boxTarget(50, 1), {{1, 1, 50, 0}});
  EXPECT_FALSE(ExactSearch::suits(instance, {}));
  EXPECT_TRUE(ExactSearch::suits(instance, {.maxCount = 8}));
  EXPECT_EQ(decide(instance), ProverState::GaveUp);
  EXPECT_EQ(decide(instance, {.costBelow = 1}), ProverState::GaveUp);
}

TEST(ExactSearch, DecidesEmptyStocksAndEmptyTargets) {
  EXPECT_EQ(decide(instanceOf(boxTarget(1, 1), {{5, 5, 0}})), ProverState::Impossible);
  const Instance nothing{{}, {{1, 1}}};
  Budget budget;
  EXPECT_EQ(ExactSearch(nothing, {}).advance(budget), ProverState::Covered);
}

TEST(ExactSearch, ComesToTheSameProofInSmallSlices) {
  const Instance instance = nearlyCoveredDisc();
  ExactSearch whole(instance, {.recordProof = true});
  Budget endless;
  ASSERT_EQ(whole.advance(endless), ProverState::Impossible);
  ExactSearch sliced(instance, {.recordProof = true});
  int slices = 0;
  for (ProverState verdict = ProverState::Open; verdict == ProverState::Open; ++slices) {
    Budget slice(20);
    verdict = sliced.advance(slice);
    EXPECT_LT(slice.spent(), 500);
  }
  EXPECT_GT(slices, 10);
  EXPECT_EQ(sliced.refutation().proof, whole.refutation().proof);
}

TEST(ExactSearch, DoesNothingOnceStopped) {
  const Instance instance = nearlyCoveredDisc();
  const std::atomic<bool> stop = true;
  Budget budget(Budget::kEndless, &stop);
  EXPECT_EQ(ExactSearch(instance, {}).advance(budget), ProverState::Open);
  EXPECT_EQ(budget.spent(), 0);
}

TEST(ExactSearch, IsNotMisledByHintsOutsideTheTarget) {
  const Instance instance = instanceOf(boxTarget(1, 1), {{0.5, 0.5, 4}});
  const double nan = std::numeric_limits<double>::quiet_NaN();
  const std::vector<Point> hints{{1 + 1e-7, 0.5}, {-1e-7, 0.5}, {1e300, 7}, {nan, 0}};
  ExactSearch search(instance, {});
  search.addBarePoints(hints);
  Budget budget;
  ASSERT_EQ(search.advance(budget), ProverState::Covered);
  expectTrueCover(instance, {}, search.cover());
}

}  // namespace
}  // namespace rectcover::proof_tests
