#include "solver/base/stock.h"
#include "solver/geometry/region.h"
#include "tests/solver/problems.h"

namespace rectcover::problems {
namespace {

/// Three random rectangles, and all the margin and the overlap that they happen to give.
std::optional<Problem> plantedProblem(Random& random) {
  Problem problem{.target = {.polygons = {{overlay::star(random, {}, 2, 5, 5)}}},
                  .sizes = {},
                  .quarterTurns = random.chance(0.3)};
  Placements layout;
  std::vector<Box> boxes;
  const Point cut{random.between(-1, 1), random.between(-1, 1)};
  for (const Box& part :
       {Box{-9, -9, cut.x, 9}, Box{cut.x, -9, 9, cut.y}, Box{cut.x, cut.y, 9, 9}}) {
    const Box held = Region(problem.target, 0.7).boundsWithin(part);
    if (isEmpty(held)) return std::nullopt;
    boxes.push_back(grown(held, random.between(0.1, 0.3)));
    layout.push_back({.box = boxes.back()});
    const bool turned = problem.quarterTurns && random.chance(0.5);
    problem.sizes.push_back({boxes.back().width(), boxes.back().height()});
    if (turned) std::swap(problem.sizes.back().width, problem.sizes.back().height);
  }
  problem.margin = overlay::clearance(problem.target, boxes) - 1e-6;
  for (double step = 1; step > 1e-6; step /= 2) {
    if (covers(problem.target, layout, -(problem.overlap + step) / 2 - 1e-7))
      problem.overlap += step;
  }
  return problem;
}

TEST(MarginAndOverlap, WhatWasPlantedWithBothIsFound) {
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    if (const auto problem = plantedProblem(random))
      expectTrueCover(*problem, solve(*problem, work(3000)));
  }
}

TEST(MarginAndOverlap, ThreeRectanglesAreDecidedOnBothSidesOfTheThreshold) {
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem{.target = {.polygons = {{overlay::star(random, {}, 2, 5, 5)}}},
                    .sizes = {},
                    .margin = 1,
                    .overlap = 1};
    for (int i = 0; i < 3; ++i)
      problem.sizes.push_back({random.between(4, 7), random.between(4, 7)});
    double factor = 1;
    for (double step = 0.25; step > 0.002; step /= 2) {
      Problem scaled = problem;
      for (Size& size : scaled.sizes) size = {size.width * factor, size.height * factor};
      const Result result = solve(scaled, work(3000));
      ASSERT_NE(result.status, Status::Undecided) << factor;
      if (result.status == Status::Covered) expectTrueCover(scaled, result);
      factor += result.status == Status::Covered ? -step : step;
    }
  }
}

TEST(MarginAndOverlap, NoBoundPassesWhatWasPlanted) {
  for (std::uint64_t seed = 1; seed <= 24; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    auto problem = plantedProblem(random);
    if (!problem) continue;
    const double planted = problem->margin;
    problem->goal = seed % 2 == 0 ? Goal::WidestMargin : Goal::SmallestFactor;
    if (problem->goal == Goal::WidestMargin) problem->margin = 0;
    const Result result = solve(*problem, work(60));
    expectTrueCover(*problem, result);
    EXPECT_GE(result.upperBound.value_or(planted), planted);
    EXPECT_LE(result.lowerBound.value_or(1), 1);
  }
}

}  // namespace
}  // namespace rectcover::problems
