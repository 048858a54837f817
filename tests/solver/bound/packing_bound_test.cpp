#include "solver/methods/bound/packing_bound.h"

#include <gtest/gtest.h>

#include <bit>
#include <vector>

#include "rectcover/box.h"
#include "solver/base/random.h"

namespace rectcover::bound {
namespace {

double packed(const Instance& instance, std::size_t rectangles = 100) {
  Budget budget;
  return packingBound(instance, std::vector<double>(instance.sizes.size(), 1), rectangles, budget);
}

/// By trying all ways to group the points.
int fewestForPoints(const Instance& instance) {
  const std::vector<Point>& points = instance.target.points;
  const unsigned all = (1U << points.size()) - 1;
  std::vector<int> fewest(all + 1, 99);
  fewest[0] = 0;
  for (unsigned set = 1; set <= all; ++set) {
    Box box = kNoBox;
    for (unsigned rest = set; rest > 0; rest &= rest - 1)
      box = hull(box, boxOf(points[std::countr_zero(rest)]));
    for (const Size& size : instance.sizes) {
      if ((box.width() <= size.width && box.height() <= size.height) ||
          (instance.quarterTurns && box.width() <= size.height && box.height() <= size.width))
        fewest[set] = 1;
    }
    for (unsigned part = (set - 1) & set; part > 0; part = (part - 1) & set)
      fewest[set] = std::min(fewest[set], fewest[part] + fewest[set ^ part]);
  }
  return fewest[all];
}

TEST(PackingBound, NeverExceedsTheOptimumAndMostlyMeetsIt) {
  Random random(1);
  int met = 0;
  for (int trial = 0; trial < 200; ++trial) {
    // Whole numbers make many exact fits.
    const auto whole = [&](std::size_t end) { return static_cast<double>(random.below(end)); };
    Instance instance{{}, {}, 0, trial % 2 == 0, 1e-8};
    for (int i = 0; i <= trial % 3; ++i)
      instance.sizes.push_back({1 + whole(5), 1 + whole(3), kUnlimited});
    for (int i = 0; i < 7; ++i) instance.target.points.push_back({whole(12) - 4, whole(9) - 4});
    const int fewest = fewestForPoints(instance);
    ASSERT_LE(packed(instance), fewest) << trial;
    met += packed(instance) == fewest ? 1 : 0;
  }
  EXPECT_GT(met, 150);
}

TEST(PackingBound, SamplesLinesAndMargins) {
  const std::vector<Size> square{{1, 1, kUnlimited}};
  const double line = packed({{.lines = {{{0, 0}, {100, 0}}}}, square, 0, false, 1e-7});
  EXPECT_LE(line, 100);
  EXPECT_GE(line, 90);
  // A square holds a disc of its own width, and no two corners of a square within a wider disc.
  EXPECT_EQ(packed({{.points = {{0, 0}}}, square, 0.5, false, 1e-9}), 1);
  EXPECT_EQ(packed({{.points = {{0, 0}, {9, 9}}}, square, 0.75, false, 1e-8}), 8);
}

TEST(PackingBound, StandsBehindARunWithNoTimeToSearch) {
  Random random(1);
  Problem problem{.target = {}, .sizes = {{10, 10, kUnlimited}}, .goal = Goal::Fewest, .margin = 1};
  for (int i = 0; i < 3000; ++i)
    problem.target.points.push_back({random.between(0, 2000), random.between(0, 2000)});
  const Result result = solve(problem, {.seconds = 0, .threads = 1});
  ASSERT_EQ(result.status, Status::Covered);
  EXPECT_GT(result.lowerBound.value_or(0), 0.8 * static_cast<double>(result.rectangles.size()));
}

}  // namespace
}  // namespace rectcover::bound
