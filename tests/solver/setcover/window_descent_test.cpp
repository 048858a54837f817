#include "solver/methods/setcover/window_descent.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "solver/methods/setcover/set_cover.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover::setcover {
namespace {

SetCoverProblem townOf(std::size_t buildings) {
  return {villages::town(buildings, 1), {{400, 300, kUnlimited}}, {1}, false, 1e-6};
}

SetCoverResult solveTown(const SetCoverProblem& problem, const Limits& limits,
                         Experiment& experiment) {
  experiment.edit<SetCoverParameters>().rowGeneration = false;
  Scheduler scheduler(limits, &experiment);
  return solveSetCover(scheduler, problem);
}

bool holdsAll(const Placements& layout, const std::vector<Box>& boxes) {
  return std::ranges::all_of(boxes, [&](const Box& box) {
    return std::ranges::any_of(layout, [&](const Placement& on) { return contains(on.box, box); });
  });
}

TEST(PartCover, RefusesTheSecondOfTwoChangesThatRelyOnEachOther) {
  const std::vector<Size> sizes{{2, 2, kUnlimited}};
  const Stock stock(sizes, std::vector<double>{1}, false);
  const BoxIndex boxes({{0, 0, 0, 0}, {2, 0, 2, 0}, {4, 0, 4, 0}}, 2);
  const auto from = [](double x) { return Placements{{0, {x, -1, x + 2, 1}}}; };
  PartCover cover(boxes, stock, [] {});
  cover.improve({{from(0)[0], from(2)[0]}, 2});
  EXPECT_TRUE(cover.exchange(from(0), from(-1)));
  EXPECT_FALSE(cover.exchange(from(2), from(3)));
  EXPECT_FALSE(cover.exchange(from(0), {}));
  EXPECT_TRUE(holdsAll(cover.best().layout, boxes.boxes()));
}

TEST(WindowDescent, ManyThreadsImproveOneTownAndAllHaveWork) {
  const SetCoverProblem problem = townOf(1500);
  Experiment plain;
  plain.edit<SetCoverParameters>().shiftSearch = false;
  const double first = solveTown(problem, {1e6, 1, 1, 1}, plain).price;
  Statistics statistics;
  Experiment watched;
  watched.statistics = &statistics;
  const SetCoverResult found = solveTown(problem, {1e6, 1, 16, 60}, watched);
  EXPECT_TRUE(holdsAll(found.layout, problem.boxes));
  EXPECT_EQ(found.price, found.layout.size());
  EXPECT_LT(found.price, first);
  EXPECT_GE(statistics.meanSupply(), 8);
}

TEST(WindowDescent, KeepsToALimitedStock) {
  SetCoverProblem problem = townOf(1500);
  problem.sizes.push_back({800, 600, 7});
  problem.prices.push_back(1.5);
  Experiment experiment;
  const SetCoverResult found = solveTown(problem, {1e6, 1, 4, 60}, experiment);
  EXPECT_TRUE(holdsAll(found.layout, problem.boxes));
  EXPECT_EQ(std::ranges::count(found.layout, 1, &Placement::size), 7);
}

TEST(SetCover, AStalledSearchEndsUnlessItIsToUseAllTime) {
  const auto workOf = [](bool useAllTime) {
    Limits limits{1e6, 1, 1, 100};
    limits.useAllTime = useAllTime;
    Statistics statistics;
    Experiment experiment;
    experiment.statistics = &statistics;
    solveTown(townOf(100), limits, experiment);
    return statistics.tallies["shift search"].work;
  };
  EXPECT_LT(workOf(false), 60'000);
  EXPECT_GE(workOf(true), 100'000);
}

}  // namespace
}  // namespace rectcover::setcover
