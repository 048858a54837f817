#include "solver/goals/pipeline.h"

#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>

#include "rectcover/gamma.h"
#include "solver/goals/race.h"
#include "tests/solver/problems.h"

namespace rectcover::problems {
namespace {

using testing::HasSubstr;

struct Listener : Observer {
  void message(const std::string& line) override { log += line; }
  std::string log;
};

/// Ends a run for two sheets on a box as if the search had found this cover and this bound.
Result finishedWith(const Placements& cover, double bound, Listener& listener) {
  const Problem problem = sheets(boxTarget({0, 0, 4, 2}), 2, 2);
  const NormalisedProblem normalised(problem, problem.target, 0);
  Scheduler scheduler(work(10));
  goals::Pipeline pipeline(scheduler, normalised);
  scheduler.supervise(
      [&] {
        pipeline.firstCover(goals::StartUse::Keep);
        pipeline.finishTidily(cover, true, {bound, 1e-9});
      },
      listener);
  return pipeline.result;
}

TEST(Pipeline, ABoundThatACoverBeatsIsAnInternalErrorAndIsNotReported) {
  const Placements cover{{.box = {0, 0, 2, 2}}, {.box = {2, 0, 4, 2}}};
  Listener listener;
  EXPECT_TRUE(finishedWith(cover, 2, listener).optimal);
  EXPECT_EQ(listener.log, "");
  const Result result = finishedWith(cover, 3, listener);
  EXPECT_EQ(result.status, Status::Covered);
  EXPECT_FALSE(result.optimal);
  EXPECT_FALSE(result.lowerBound);
  EXPECT_THAT(result.reason, HasSubstr("internal error"));
  EXPECT_THAT(listener.log, HasSubstr("internal error"));
}

TEST(Pipeline, FallsBackOnTheFirstCoverWithAWarningIfABetterOneFailsTheCheck) {
  Listener listener;
  const Result result = finishedWith({{.box = {0, 0, 2, 2}}}, 1, listener);
  EXPECT_EQ(result.rectangles.size(), 2);
  EXPECT_THAT(result.reason, HasSubstr("internal error"));
}

TEST(Race, ClaimsNothingFromABoundWhoseWeightsTheCheckerRejects) {
  // The area gives the bound at once, so there are no weights to show for it.
  const Problem problem{.target = boxTarget({0, 0, 10, 10}), .sizes = {{1, 1, 60}}};
  const NormalisedProblem normalised(problem, problem.target, 0);
  const goals::Subproblem subproblem = goals::subproblemOf(normalised, goals::pricesOf(problem));
  Budget budget;
  ASSERT_EQ(goals::StockProver(subproblem.necessary[0], 60, 1).advance(budget),
            exact::ProverState::Impossible);
  Scheduler scheduler(work(10));
  goals::Race race(scheduler);
  Tasks tasks;
  race.addProvers(subproblem, true, tasks);
  scheduler.perform(std::move(tasks));
  EXPECT_TRUE(race.open());
}

TEST(FinalCheck, IsCalledByNoSearch) {
  const auto solver = std::filesystem::path(RECTCOVER_SOURCE_DIR) / "solver";
  std::vector<std::string> uses;
  for (const char* folder : {"goals", "search", "gamma", "bound", "exact"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(solver / folder)) {
      if (!entry.is_regular_file()) continue;
      std::ifstream file(entry.path());
      for (std::string line; std::getline(file, line);) {
        if (line.find("verify/cover/") != std::string::npos ||
            line.find("rectcover/verify.h") != std::string::npos)
          uses.push_back(entry.path().filename().string() + ' ' + line);
      }
    }
  }
  const std::string check = " #include \"solver/verify/cover/final_check.h\"";
  EXPECT_THAT(
      uses, testing::UnorderedElementsAre("pipeline.cpp" + check, "keep_whole.cpp" + check,
                                          "keep_whole_factor.cpp" + check,
                                          "adjust.cpp #include \"solver/verify/cover/verify.h\""));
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
