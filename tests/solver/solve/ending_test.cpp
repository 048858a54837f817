// How the threads are shared, and when and why a run ends.
#include <gmock/gmock.h>

#include <latch>
#include <stdexcept>

#include "solver/base/lanes.h"
#include "solver/base/patience.h"
#include "solver/solve/solve.h"
#include "tests/solver/problems.h"

namespace rectcover::problems {
namespace {

struct LoggedRun : Observer {
  LoggedRun(const Problem& problem, const Limits& limits, Experiment experiment = {}) {
    experiment.statistics = &statistics;
    result = solve(problem, limits, *this, &experiment);
    for (const auto& [name, tally] : statistics.tallies) steps += tally.work / 1000;
  }
  void message(const std::string& line) override { lastLine = line; }

  Statistics statistics;
  Result result;
  std::int64_t steps = 0;
  std::string lastLine;
};

/// The work that a task is given, if it gains after so much work and never again.
std::int64_t workUntilStalled(const Limits& limits, std::int64_t lastGain) {
  Scheduler scheduler(limits);
  std::int64_t done = 0;
  Patience patience(scheduler, [&] { return static_cast<double>(std::min(done, lastGain)); });
  scheduler.perform({patience.watch({"search", 1, [&](Budget& budget) {
                                       budget.spend(100);
                                       done += 100;
                                       return true;
                                     }})});
  return done;
}

TEST(Ending, PatienceGrowsWithTheLimitAndWithTheTimeThatTheLastGainTook) {
  EXPECT_EQ(workUntilStalled(work(10), 500), 500 + 2100);
  EXPECT_EQ(workUntilStalled(work(100), 500), 500 + 20'100);
  EXPECT_EQ(workUntilStalled(work(10), 4000), 4000 + 4100);
  Limits all = work(10);
  all.useAllTime = true;
  EXPECT_EQ(workUntilStalled(all, 500), 10'000);
}

TEST(Ending, TheLogSaysWhy) {
  EXPECT_THAT(LoggedRun(sheets(boxTarget({0, 0, 4, 2}), 2, 2), work(100)).lastLine,
              testing::HasSubstr("its answer is proved"));

  Problem rows = sheets(island(1), 1.3, 1);
  rows.tidyRows = true;
  const LoggedRun early(rows, work(300));
  ASSERT_FALSE(early.result.optimal);
  EXPECT_THAT(early.lastLine, testing::HasSubstr("stopped gaining"));

  Limits all = work(300);
  all.useAllTime = true;
  const LoggedRun full(rows, all);
  EXPECT_THAT(full.lastLine, testing::HasSubstr("at the work limit"));
  EXPECT_GT(full.steps, 2 * early.steps);
  EXPECT_EQ(full.result.rectangles.size(), early.result.rectangles.size());

  EXPECT_THAT(LoggedRun(rows, {.seconds = 0}).lastLine, testing::HasSubstr("at the time limit"));
}

TEST(Ending, ARunRepeatsWithNarrowVectors) {
  Problem problem = sheets(island(2), 1.3, 1);
  problem.quarterTurns = true;
  Experiment narrow;
  narrow.edit<LaneParameters>().wide = false;
  EXPECT_EQ(boxesOf(LoggedRun(problem, work(60)).result.rectangles),
            boxesOf(LoggedRun(problem, work(60), narrow).result.rectangles));
}

TEST(Phase, IdleWorkersTakeThePiecesOfATask) {
  constexpr std::size_t kThreads = 4;
  Scheduler scheduler({.seconds = 1e6, .threads = kThreads});
  std::int64_t booked = 0;
  scheduler.perform({{"pieces", 1, [&](Budget& budget) {
                        // No piece ends before all have begun.
                        std::latch together(kThreads);
                        budget.inParallel(kThreads, [&](std::size_t, Budget& own) {
                          together.arrive_and_wait();
                          own.spend(7);
                        });
                        booked = budget.spent();
                        return false;
                      }}});
  EXPECT_EQ(booked, 28);
}

TEST(Phase, PassesOnTheFailureOfAPiece) {
  Scheduler scheduler({.seconds = 1e6, .threads = 3});
  const Task endless{"endless", 1, [](Budget& budget) {
                       budget.spend(1);
                       return true;
                     }};
  const Task failing{"failing", 1, [](Budget& budget) {
                       budget.inParallel(8, [](std::size_t piece, Budget&) {
                         if (piece == 5) throw std::runtime_error("piece");
                       });
                       return true;
                     }};
  EXPECT_THROW(scheduler.perform({endless, failing}), std::runtime_error);
}

}  // namespace
}  // namespace rectcover::problems
