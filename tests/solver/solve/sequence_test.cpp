#include "solver/solve/sequence.h"

#include <gmock/gmock.h>

#include "rectcover/gamma.h"
#include "solver/engines/free/race.h"
#include "solver/solve/goals.h"
#include "solver/solve/plain_cover.h"
#include "solver/verify/cover/final_check.h"
#include "tests/solver/problems.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover::problems {
namespace {

using testing::HasSubstr;

struct Listener : Observer {
  void message(const std::string& line) override { log += line; }
  std::string log;
};

TEST(Sequence, ABoundThatACoverBeatsIsAnInternalErrorAndIsNotReported) {
  const Problem problem = sheets(boxTarget({0, 0, 4, 2}), 2, 2);
  const auto withBound = [&](double bound) {
    Scheduler scheduler(work(10));
    rectcover::Run run(scheduler, problem);
    return runSequence(run, problem, {.bound = bound});
  };
  EXPECT_TRUE(withBound(2).result.optimal);
  EXPECT_THAT(withBound(2).faults, testing::IsEmpty());
  const Outcome outcome = withBound(3);
  EXPECT_TRUE(outcome.covered());
  EXPECT_FALSE(outcome.result.optimal);
  EXPECT_FALSE(outcome.result.lowerBound);
  EXPECT_EQ(outcome.faults.size(), 1U);
}

TEST(Sequence, AnUnlimitedStockFallsBackOnAPlainCoverIfThePreparedTargetLostSomething) {
  const Target prepared = boxTarget({0, 0, 4, 2});
  for (int mix = 0; mix < 8; ++mix) {
    SCOPED_TRACE(mix);
    Problem problem = sheets(prepared, 2, 2);
    problem.target.polygons.push_back({{{3, 1}, {9, 1}, {3, 1.001}}});
    problem.dissolvedTarget = &prepared;
    if (mix % 2 == 1) problem.margin = problem.overlap = 0.3;
    if (mix / 2 == 1) problem.snap = Lattice{{}, 0.25, 0.5};
    if (mix / 2 == 2) problem.angle = 20;
    if (mix / 2 == 3) problem.tidyRows = true;
    Listener listener;
    const Result result = solve(problem, work(10), listener);
    ASSERT_EQ(result.status, Status::Covered) << result.reason;
    EXPECT_TRUE(
        covers(rotated(problem.target, -problem.angle), result.rectangles, 0, problem.margin));
    EXPECT_THAT(result.reason, HasSubstr("a plain one"));
    EXPECT_THAT(listener.log, HasSubstr("internal error"));
    problem.sizes[0].count = 20;
    EXPECT_EQ(solve(problem, work(10)).status, Status::Undecided);
  }
}

TEST(Sequence, ThePlainCoverKeepsFeaturesWhole) {
  Problem problem = villages::keepingWhole(villages::buildings(200, 1), 300, 200);
  problem.margin = 3;
  Scheduler scheduler(work(10));
  const NormalisedProblem normalised(problem);
  const auto plain = plainCover(scheduler, normalised, problem.target, dissolved(problem.target));
  Result result;
  EXPECT_TRUE(
      acceptCover(problem, normalised.restored(plain.value_or(Placements())), result, Budget()));
}

TEST(Messages, AreDataThatTheCallerWordsItself) {
  const Result result = solve(sheets(boxTarget({0, 0, 4, 2}), 2, 2), work(10));
  EXPECT_EQ(result.reason, "2 rectangles; no cover has fewer; a plain grid takes 2");
  const Wording german{.translate = [](const char* pattern) -> std::string {
                         return std::string(pattern) == "%1; no cover has fewer"
                                    ? "weniger als %1 gehen nicht"
                                    : pattern;
                       },
                       .rectangles = "Blätter"};
  EXPECT_EQ(result.summary.text(german), "weniger als 2 Blätter gehen nicht; a plain grid takes 2");
  EXPECT_EQ(Message("100% of %1, %2", {Message(std::string("%2 {rectangle}")), 1e6}).text(),
            "100% of %2 {rectangle}, 1000000");
  EXPECT_EQ(describe({32, 32, 30, false, 41}, Goal::Fewest, "").text(),
            "32 rectangles; at least 30 are needed; a plain grid takes 41");
}

TEST(Race, ClaimsNothingFromABoundWhoseWeightsTheCheckerRejects) {
  // The area gives the bound at once, so there are no weights to show for it.
  const Problem problem{.target = boxTarget({0, 0, 10, 10}), .sizes = {{1, 1, 60}}};
  const NormalisedProblem normalised(problem);
  Scheduler scheduler(work(10));
  const engines::Workspace space({scheduler, normalised}, problem.target);
  const engines::Subproblem& subproblem = space.subproblem;
  Budget budget;
  ASSERT_EQ(engines::StockProver(subproblem.necessary[0], 60, 1).advance(budget),
            exact::ProverState::Impossible);
  engines::Race race(scheduler);
  Tasks tasks;
  race.addProvers(subproblem, true, tasks);
  scheduler.perform(std::move(tasks));
  EXPECT_TRUE(race.open());
}

TEST(Gamma, GivesNoValueAfterCancel) {
  struct : Observer {
    bool cancelled() override { return true; }
  } canceller;
  Observer silent;
  const std::vector<Box> boxes{{-1, -1, 5, 3}};
  EXPECT_EQ(gammaOf(boxTarget({0, 0, 4, 2}), boxes, silent), 1);
  EXPECT_FALSE(gammaOf(boxTarget({0, 0, 4, 2}), boxes, canceller));
}

}  // namespace
}  // namespace rectcover::problems
