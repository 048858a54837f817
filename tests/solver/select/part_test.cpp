#include "solver/engines/select/part_choice.h"
#include "solver/solve/solve.h"
#include "tests/solver/select/choices.h"

namespace rectcover::choices {
namespace {

using problems::boxTarget;
using problems::work;

/// A mixed target, and every other one, has weights.
Problem anyPart(std::uint64_t seed, std::size_t count) {
  Problem problem = anyChoice(seed, seed % 4, count);
  if (seed % 4 != 3 && seed % 8 < 4) return problem;
  Random random(seed);
  auto& [values, features] = problem.weights;
  for (const Polygon& polygon : problem.target.polygons) features.push_back({{polygon}});
  for (const Line& line : problem.target.lines) features.push_back({.lines = {line}});
  for (const Point& point : problem.target.points) features.push_back({.points = {point}});
  for (std::size_t i = 0; i < features.size(); ++i) values.push_back(random.between(0.1, 5));
  return problem;
}

Result solveInCells(const Problem& problem, double entries, bool refines = false) {
  Experiment experiment;
  experiment.edit<select::PartParameters>().refines = refines;
  experiment.edit<select::PartParameters>().mostExactEntries = 0;
  experiment.edit<select::PartParameters>().coarseEntries = entries;
  Observer silent;
  return solve(problem, work(30), silent, &experiment);
}

TEST(SelectInPart, ABudgetAgreesWithBruteForce) {
  for (std::uint64_t seed = 0; seed < problems::trials(24); ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = anyPart(seed, 5 + seed % 7);
    const BruteForce oracle(problem);
    const double locked = oracle.lowestPriceFor(0);
    const double whole = oracle.lowestPriceFor(oracle.shareOf(oracle.all()));
    const double budget =
        std::max(locked + 0.6 * (whole - locked), oracle.lowestPriceFor(1e-6)) + 1e-3;
    if (budget >= whole) continue;
    problem.portion.budget = budget;
    const double largest = oracle.largestShareFor(budget);
    const Result result = solve(problem, work(1000, seed));
    ASSERT_EQ(result.status, Status::Partial) << result.reason;
    EXPECT_LE(oracle.priceOf(BruteForce::subsetOf(result)), budget);
    EXPECT_NEAR(oracle.shareOf(BruteForce::subsetOf(result)), largest, 1e-7);
    EXPECT_NEAR(result.upperBound.value_or(-1), largest, 1e-6);
    EXPECT_TRUE(result.optimal) << result.reason;

    const Result coarse = solveInCells(problem, 3000, seed % 5 < 3);
    ASSERT_EQ(coarse.status, Status::Partial) << coarse.reason;
    EXPECT_LE(oracle.priceOf(BruteForce::subsetOf(coarse)), budget);
    EXPECT_GE(coarse.upperBound.value_or(-1), largest - 1e-12) << coarse.reason;
  }
}

TEST(SelectInPart, ACoverageAgreesWithBruteForce) {
  for (std::uint64_t seed = 0; seed < problems::trials(24); ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = anyPart(seed, 5 + seed % 7);
    const BruteForce oracle(problem);
    const double coverage = oracle.shareOf(oracle.all()) * Random(seed).between(0.4, 0.999);
    if (coverage == 0) continue;
    problem.portion.coverage = coverage;
    const double lowest = oracle.lowestPriceFor(coverage);
    const Result result = solve(problem, work(1000, seed));
    EXPECT_GE(oracle.shareOf(BruteForce::subsetOf(result)), coverage - 1e-7) << result.reason;
    EXPECT_NEAR(oracle.priceOf(BruteForce::subsetOf(result)), lowest, 1e-6);
    EXPECT_TRUE(result.optimal) << result.reason;

    const Result coarse = solveInCells(problem, 3000, seed % 5 < 3);
    EXPECT_GE(oracle.shareOf(BruteForce::subsetOf(coarse)), coverage - 1e-7) << coarse.reason;
    EXPECT_LE(coarse.lowerBound.value_or(kInfinity), lowest + 1e-6) << coarse.reason;
  }
}

TEST(SelectInPart, EqualTilesAreProvedBestAtOnce) {
  Problem problem = choiceAmong(boxTarget({0, 0, 10, 10}), {});
  for (int i = 0; i < 300; ++i) {
    const Point corner{1.0 * (i % 10), std::floor(i % 100 / 10.0)};
    problem.footprints.push_back(tile({corner.x, corner.y, corner.x + 1, corner.y + 1}));
  }
  problem.portion.coverage = 0.37;
  const Result least = solve(problem, work(300));
  EXPECT_EQ(least.cost, 37);
  EXPECT_TRUE(least.optimal);
  problem.portion = {.budget = 37};
  const Result most = solve(problem, work(300));
  EXPECT_NEAR(most.share.value_or(0), 0.37, 1e-6);
  EXPECT_TRUE(most.optimal);
}

TEST(SelectInPart, DegreesCountOnTheSphere) {
  Problem problem =
      choiceAmong(boxTarget({0, 0, 10, 90}), {tile({0, 40, 10, 90}), tile({0, 0, 10, 30})});
  problem.portion.budget = 1;
  EXPECT_EQ(chosenIn(solve(problem, work(100))), std::vector<std::size_t>{0});
  problem.inDegrees = true;
  for (const Result& result : {solve(problem, work(100)), solveInCells(problem, 1e5)}) {
    EXPECT_EQ(chosenIn(result), std::vector<std::size_t>{1});
    EXPECT_NEAR(result.upperBound.value_or(0), 0.505, 0.005);
  }
}

}  // namespace
}  // namespace rectcover::choices
