#include <gmock/gmock.h>

#include <thread>

#include "solver/solve/solve.h"
#include "solver/verify/cover/final_check.h"
#include "tests/solver/problems.h"

namespace rectcover::problems {
namespace {

std::string refusalOf(const Problem& problem) {
  try {
    solve(problem, work(1));
  } catch (const InvalidProblem& error) {
    return error.what();
  }
  return "no refusal";
}

TEST(Solve, RefusesNonsenseAndNamesTheCause) {
  using testing::HasSubstr;
  const Target box = boxTarget({0, 0, 1e6, 1e6});
  EXPECT_THAT(refusalOf(sheets({}, 1, 1)), HasSubstr("target is empty"));
  EXPECT_THAT(refusalOf(sheets({.points = {{std::nan(""), 0}}}, 1, 1)), HasSubstr("not a number"));
  EXPECT_THAT(refusalOf({.target = box, .sizes = {}}), HasSubstr("no sizes"));
  EXPECT_THAT(refusalOf({.target = box, .sizes = {{1, 1}, {-2, 1}}}), HasSubstr("Size 2 (-2 x 1)"));
  EXPECT_THAT(refusalOf({.target = box, .sizes = {{1, 1}}, .overlap = 1}),
              HasSubstr("smaller overlap"));
  EXPECT_THAT(refusalOf({.target = box, .sizes = {{1, 1, 1'000'000'000'000}}}),
              HasSubstr("'unlimited'"));
  EXPECT_THAT(refusalOf(sheets(box, 1e5, 1e5, Goal::WidestMargin)), HasSubstr("limited stock"));
  EXPECT_THAT(refusalOf(sheets(box, 1, 1)), HasSubstr("about 1e+12 rectangles"));
  EXPECT_THAT(refusalOf(sheets({.lines = {{{0, 0}, {1e7, 1e7}}}}, 1, 1)),
              HasSubstr("the limit is"));
}

TEST(Solve, RepeatsExactlyWithOneThreadASeedAndAWorkLimit) {
  const auto boxesWith = [](std::uint64_t seed) {
    std::vector<Box> boxes;
    for (const Placement& placement : solve(sheets(island(5), 2.5, 1.8), work(80, seed)).rectangles)
      boxes.push_back(placement.box);
    return boxes;
  };
  EXPECT_EQ(boxesWith(1), boxesWith(1));
  EXPECT_NE(boxesWith(1), boxesWith(2));
}

class Quitter : public Observer {
 public:
  bool cancelled() override {
    EXPECT_EQ(std::this_thread::get_id(), home_);
    return !heard_.empty();
  }
  void message(const std::string& line) override { heard_ = line; }
  [[nodiscard]] const std::string& heard() const { return heard_; }

 private:
  std::thread::id home_ = std::this_thread::get_id();
  std::string heard_;
};

TEST(Solve, CancelEndsARunWithNoLimitAndGivesNoAnswer) {
  Quitter quitter;
  const Result result = solve(sheets(island(6), 0.5, 0.4), {.seconds = 1e9, .threads = 2}, quitter);
  EXPECT_TRUE(result.cancelled);
  EXPECT_EQ(result.status, Status::Undecided);
  EXPECT_TRUE(result.rectangles.empty());
}

TEST(Solve, EveryGoalStartsItsRunningLinesWithAWord) {
  for (const Goal goal : {Goal::Fewest, Goal::Cheapest, Goal::WidestMargin, Goal::SmallestFactor}) {
    Quitter quitter;
    solve({.target = island(6), .sizes = {{0.5, 0.4, 2000}}, .goal = goal}, {.seconds = 1e9},
          quitter);
    EXPECT_THAT(quitter.heard(), testing::StartsWith("So far: "));
  }
}

TEST(Solve, CoversASinglePointAndATargetThatTheSheetDwarfs) {
  for (const Target& target : {Target{.points = {{0, 0}}}, boxTarget({0, 0, 1e-9, 1e-9})}) {
    const Result result = solve(sheets(target, 300.1, 200.7), work(100));
    EXPECT_EQ(result.rectangles.size(), 1);
    EXPECT_NEAR(result.clearance.value_or(0), 100.35, 1e-2);
    EXPECT_TRUE(result.optimal);
  }
}

TEST(Solve, CountsTheWorkOfEachTaskAndTheTrialsOfEachMove) {
  Observer silent;
  Statistics statistics;
  Experiment experiment;
  experiment.statistics = &statistics;
  solve(sheets(island(5), 2.5, 1.8), work(80), silent, &experiment);
  std::int64_t total = 0;
  for (const auto& [name, tally] : statistics.tallies) total += tally.work;
  EXPECT_GE(total, 80'000);
  EXPECT_LT(total, 120'000);
  EXPECT_GT(statistics.tallies["weighted points"].work, 0);
  EXPECT_GT(statistics.tallies["move: shift"].successes, 0);
  EXPECT_GT(statistics.tallies["move: swap"].runs, 0);
  EXPECT_EQ(statistics.tallies["move: swap"].successes, 0) << "all sheets are equal";
}

TEST(FinalCheck, RejectsAGapAWrongSizeAndAnOverdrawnStock) {
  const Problem problem{.target = boxTarget({0, 0, 4, 2}), .sizes = {{2, 2, 2}}};
  const auto accepted = [&](const std::vector<Box>& boxes) {
    std::vector<Placement> layout;
    layout.reserve(boxes.size());
    for (const Box& box : boxes) layout.push_back({.box = box});
    Result result;
    return acceptCover(problem, layout, result, Budget());
  };
  EXPECT_TRUE(accepted({{0, 0, 2, 2}, {2, 0, 4, 2}}));
  EXPECT_FALSE(accepted({{0, 0, 2, 2}, {2 + 1e-7, 0, 4 + 1e-7, 2}}));
  EXPECT_FALSE(accepted({{0, 0, 4, 2}}));
  EXPECT_FALSE(accepted({{0, 0, 2, 2}, {1, 0, 3, 2}, {2, 0, 4, 2}}));
}

}  // namespace
}  // namespace rectcover::problems
