#include <gtest/gtest.h>

#include "rectcover/verify.h"
#include "tests/solver/problems.h"

namespace rectcover::problems {
namespace {

/// The distance from the target to what the boxes leave bare of the extent, by GEOS.
double clearanceWithin(const Problem& problem, const Box& extent, std::span<const Placement> cover,
                       double inset) {
  const double room = roomFor(problem.target, extent);
  std::vector<Box> boxes;
  for (const Placement& placement : cover) {
    const Box& box = placement.box;
    EXPECT_TRUE(contains(grown(extent, room), box));
    const auto loss = [&](double side, double edge) {
      return std::abs(side - edge) <= room ? -2 * room : inset - room;
    };
    boxes.push_back({box.x0 + loss(box.x0, extent.x0), box.y0 + loss(box.y0, extent.y0),
                     box.x1 - loss(box.x1, extent.x1), box.y1 - loss(box.y1, extent.y1)});
  }
  const overlay::Shape bare = overlay::Shape(extent) - overlay::Shape(boxes);
  return bare.area() > 0 ? bare.distanceTo(overlay::Shape(problem.target)) : kInfinity;
}

TEST(Extent, EveryGoalStaysInsideAndNoBoundRulesOutAGridThatFillsIt) {
  Random random(11);
  for (std::uint64_t round = 0; round < 120; ++round) {
    Problem problem{overlay::randomTarget(random, {300, -70}), {}, static_cast<Goal>(round % 5)};
    const Box extent = grown(boundsOf(problem.target), random.chance(0.5) ? 0 : 0.5, 0.3);
    problem.within = {extent};
    problem.margin = random.chance(0.6) ? random.between(0, 3) : 0;
    problem.overlap = random.chance(0.5) ? 0.2 * std::min(extent.width(), extent.height()) : 0;
    // So many fill the extent exactly, which meets any margin.
    const std::size_t across = 1 + random.below(3);
    const std::size_t count = across * 2;
    const auto sideFor = [&](double length, std::size_t parts) {
      return (length - problem.overlap) / static_cast<double>(parts) + problem.overlap;
    };
    problem.sizes = {{sideFor(extent.width(), across), sideFor(extent.height(), 2), count, 1}};

    const Result result = solve(problem, work(15, round));
    ASSERT_EQ(result.status, Status::Covered) << round << ": " << result.reason;
    EXPECT_EQ(result.reason.find("internal error"), std::string::npos) << round << result.reason;
    EXPECT_GT(clearanceWithin(problem, extent, result.rectangles, 0), problem.margin) << round;
    EXPECT_GT(clearanceWithin(problem, extent, result.rectangles, problem.overlap / 2), 0) << round;
    const double best = problem.goal == Goal::SmallestFactor ? 1 : static_cast<double>(count);
    EXPECT_LE(result.lowerBound.value_or(0), best * (1 + 1e-9)) << round;
    EXPECT_GE(result.upperBound.value_or(kInfinity),
              0.999 * std::hypot(extent.width(), extent.height()))
        << round;
  }
}

TEST(Extent, TooFewRectanglesAreStillProvedImpossible) {
  Problem problem{boxTarget({0, 0, 1024, 1024}), {{512, 512, 8}}, Goal::AnyCover, 100, 256};
  problem.within = Extent{{0, 0, 1024, 1024}};
  EXPECT_EQ(solve(problem, work(100)).status, Status::Impossible);
  problem.sizes[0].count = 9;
  EXPECT_EQ(solve(problem, work(100)).status, Status::Covered);
}

TEST(Extent, OneThatIsNotStrictIsLeftOnlyAsFarAsTheMarginNeeds) {
  Problem problem = sheets({.points = {{3, 500}, {600, 990}}}, 100, 100);
  problem.margin = 8;
  problem.snap = Lattice{{0, 0}, 2, 2};
  problem.within = {{0, 0, 1000, 1000}, false};
  const Result result = solve(problem, work(10));
  expectTrueCover(problem, result);
  const Box bounds = hull(result.rectangles.at(0).box, result.rectangles.at(1).box);
  EXPECT_EQ(bounds.x0, -6);
  EXPECT_EQ(bounds.y1, 1000);
}

TEST(Extent, ATargetOnItsVeryEdgeIsNotCoveredByTheGroundBeyond) {
  Observer observer;
  const VerifyOptions options{.margin = 1, .within = Box{0, 0, 10, 10}};
  const auto isCoveredBy = [&](const Box& box) {
    const std::vector<Ring> rings{overlay::ringOf(box)};
    return verify({.points = {{0, 5}}}, rings, options, observer).value_or(Verification()).covered;
  };
  EXPECT_TRUE(isCoveredBy({0, 4, 1, 6}));
  EXPECT_FALSE(isCoveredBy({0, 4, 0.9, 6}));
  EXPECT_FALSE(isCoveredBy({-1, 4, 1, 6}));
  EXPECT_FALSE(isCoveredBy({5, 4, 6, 6}));
}

}  // namespace
}  // namespace rectcover::problems
