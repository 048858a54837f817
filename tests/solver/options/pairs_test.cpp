// Every pair of options either works or is in the table of conflicts.
#include <gmock/gmock.h>

#include <fstream>
#include <set>
#include <sstream>

#include "rectcover/scale.h"
#include "tests/solver/part_judge.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover::problems {
namespace {

bool isGoal(Option option) { return option <= Option::Pages; }

bool areInConflict(const Options& options) {
  return std::ranges::any_of(conflicts(), [&](const Conflict& conflict) {
    return options.contains(conflict.first) && options.contains(conflict.second);
  });
}

/// Two rows of three rectangles of 12 by 8 on whole pixels, with a feature well within each, and
/// no more of them in stock. So there is a cover under any options.
Problem plantedWith(const Options& options, Random& random) {
  const auto has = [&](Option option) { return options.contains(option); };
  Problem problem{.target = {}, .sizes = {{12, 8, 6}}};
  if (has(Option::Angle)) problem.angle = random.between(10, 80);
  const Point origin = random.chance(0.5) ? Point{} : Point{612'340, 5'432'100};
  Box extent = kNoBox;
  for (int cell = 0; cell < 6; ++cell) {
    const int row = cell / 3;
    const Box box =
        shifted({0, 0, 12, 8}, origin.x + 10 * (cell % 3) + 3 * row, origin.y + 7 * row);
    Target feature{{{overlay::star(random, {}, 2, 2.9, 9)}}};
    forEachVertex(feature, [&](Point& point) {
      point = {centreOf(box).x + 1.6 * point.x, centreOf(box).y + point.y};
    });
    villages::addFeature(problem, rotated(feature, problem.angle));
    extent = hull(extent, boxInFrame(Rectangle{box, problem.angle}, 0));
    if (has(Option::Locks) && cell % 4 == 0) {
      problem.start.push_back({.box = box, .locked = true});
    } else if (has(Option::Start)) {
      problem.start.push_back({.box = shifted(box, random.between(-3, 3), random.between(-3, 3))});
    }
  }
  if (has(Option::Weights)) problem.weights.values = {1, 5, 2, 0.5, 3, 4};
  if (has(Option::Weights) && !has(Option::WholeFeatures))
    problem.weights.features = problem.wholeFeatures;
  if (!has(Option::WholeFeatures)) problem.wholeFeatures.clear();
  if (has(Option::Budget)) problem.portion.budget = has(Option::Cheapest) ? 3 * 96 : 3;
  if (has(Option::Coverage)) problem.portion.coverage = 0.45;
  if (has(Option::Fewest)) problem.goal = Goal::Fewest;
  if (has(Option::Cheapest)) problem.goal = Goal::Cheapest;
  if (has(Option::Cheapest)) problem.sizes.push_back({6, 4, 3, 30});
  if (has(Option::WidestMargin)) problem.goal = Goal::WidestMargin;
  if (has(Option::SmallestFactor)) problem.goal = Goal::SmallestFactor;
  if (has(Option::Margin)) problem.margin = 0.6;
  if (has(Option::Overlap)) problem.overlap = 0.7;
  if (has(Option::SeamsOnly)) problem.overlap = 1.2;
  if (has(Option::AxisOverlaps)) problem.laps = {1.5, 0.4};
  if (has(Option::OverlapShares)) {
    problem.overlap = 0.09;
    problem.laps = has(Option::AxisOverlaps) ? Laps{0.15, 0.05, true} : Laps{.areShares = true};
  }
  problem.laps.seamsOnly = has(Option::SeamsOnly);
  if (has(Option::Pixels)) problem.snap = Lattice{origin, 0.5, 0.25};
  if (has(Option::Extent)) problem.within = Extent{extent};
  problem.quarterTurns = has(Option::QuarterTurns);
  problem.searchAngle = has(Option::SearchAngle);
  problem.tidyRows = has(Option::TidyRows);
  problem.wantProof = has(Option::Proof);
  return problem;
}

/// For a number of pages, the problem gets the size that was found.
Result solvedWith(const Options& options, Problem& problem, std::uint64_t seed) {
  Limits limits = work(options.contains(Option::Pages) ? 100 : 60, seed);
  // So each option meets both ways of ending.
  limits.useAllTime =
      (static_cast<int>(*options.begin()) + static_cast<int>(*options.rbegin())) % 2 == 0;
  if (!options.contains(Option::Pages)) return solve(problem, limits);
  Observer silent;
  problem.sizes = {{0.012, 0.008}};
  ScaledCover cover = coverOnPages(problem, {6}, limits, silent);
  EXPECT_LE(cover.scale, 1000);
  problem.sizes = {{0.012 * cover.scale, 0.008 * cover.scale, 6}};
  return std::move(cover.result);
}

void expectInRows(const Result& result) {
  std::set<double> bottoms;
  for (const Placement& placement : result.rectangles)
    bottoms.insert(std::round(placement.box.y0 * 1e6));
  EXPECT_TRUE(result.rectangles.size() < 5 || bottoms.size() < result.rectangles.size());
}

TEST(Pairs, EachIsCoveredAndObeyedOrIsInTheTable) {
  constexpr auto kLast = static_cast<int>(Option::Proof);
  std::size_t refused = 0;
  for (int first = 0; first <= kLast; ++first) {
    for (int second = first + 1; second <= kLast; ++second) {
      const Options options{static_cast<Option>(first), static_cast<Option>(second)};
      if (std::ranges::all_of(options, isGoal)) continue;
      SCOPED_TRACE(std::string(nameOf(*options.begin())) + " with " + nameOf(*options.rbegin()));
      refused += areInConflict(options) ? 1 : 0;
      for (std::uint64_t seed = 1; seed <= 1 + trials(0) / 100; ++seed) {
        Random random(seed + std::uint64_t{100} * (first * kLast + second));
        Problem problem = plantedWith(options, random);
        if (areInConflict(options)) {
          EXPECT_THROW(requireCompatible(options), InvalidProblem);
          // The library lets this pair pass, as its first releases did, and writes no proof.
          if (options == Options{Option::WholeFeatures, Option::Proof}) continue;
          EXPECT_THAT([&] { solvedWith(options, problem, seed); },
                      testing::ThrowsMessage<InvalidProblem>(
                          testing::AllOf(testing::HasSubstr(nameOf(*options.begin())),
                                         testing::HasSubstr(nameOf(*options.rbegin())))));
          continue;
        }
        const Result result = solvedWith(options, problem, seed);
        if (problem.portion == Portion()) {
          expectObeyed(problem, result);
        } else {
          expectPortionObeyed(problem, result);
          // Three of the planted rectangles cover about half.
          EXPECT_GE(result.share, problem.tidyRows ? 0.3 : 0.44);
          EXPECT_LE(result.lowerBound.value_or(0), problem.goal == Goal::Cheapest ? 3 * 96 : 3);
        }
        if (problem.tidyRows) expectInRows(result);
        // The planted cover is one, so no bound may rule it out.
        if (problem.goal == Goal::SmallestFactor) {
          EXPECT_LE(result.factor, 1);
        } else if (problem.goal == Goal::WidestMargin) {
          EXPECT_GE(result.upperBound.value_or(0), 1.1);
        }
      }
    }
  }
  EXPECT_EQ(refused, conflicts().size());
}

TEST(Pairs, TheManualHasTheTable) {
  std::string table = "| option | cannot be combined with | because |\n|---|---|---|\n";
  for (const auto& [first, second, because] : conflicts())
    table += Message("| %1 | %2 | %3 |\n", {first, second, because}).text();
  std::stringstream manual;
  manual << std::ifstream(RECTCOVER_SOURCE_DIR "/docs/reference.md").rdbuf();
  EXPECT_TRUE(manual.str().find(table + '\n') != std::string::npos) << "docs/reference.md needs:\n"
                                                                    << table;
}

}  // namespace
}  // namespace rectcover::problems
