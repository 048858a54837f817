#include <gtest/gtest.h>

#include "solver/solve/solve.h"
#include "tests/solver/problems.h"

namespace rectcover {
namespace {

TEST(Partial, EndsWhenItHasStalledUnlessItIsToUseAllTime) {
  // The bound overlooks the margin, so it is never met.
  Problem problem{.target = problems::boxTarget({0, 0, 10, 10}),
                  .sizes = {{3, 3, kUnlimited}},
                  .goal = Goal::Fewest,
                  .margin = 0.5};
  problem.portion.budget = 1;
  const auto workOf = [&](bool useAllTime) {
    Statistics statistics;
    Experiment experiment;
    experiment.statistics = &statistics;
    Limits limits = problems::work(1000);
    limits.useAllTime = useAllTime;
    Observer silent;
    EXPECT_NEAR(solve(problem, limits, silent, &experiment).share.value_or(0), 0.04, 1e-3);
    std::int64_t work = 0;
    for (const auto& [name, tally] : statistics.tallies) work += tally.work;
    return work;
  };
  EXPECT_LT(workOf(false), 700'000);
  EXPECT_GT(workOf(true), 900'000);
}

}  // namespace
}  // namespace rectcover
