// Solves one problem from standard input for bench/lib/driver.py, which writes it. The arguments
// name the components to switch off. Prints the status, the goal's value and bound, the clearance,
// the CPU seconds, the work of the widening and of all other tasks, whether the result is optimal,
// and then each rectangle's row and box.
#include <ctime>
#include <exception>
#include <iomanip>
#include <iostream>
#include <map>
#include <span>

#include "bench/drivers/input.h"
#include "solver/engines/free/first_cover.h"
#include "solver/engines/free/islands.h"
#include "solver/engines/free/parametric_goal.h"
#include "solver/engines/free/point_set_cover.h"
#include "solver/engines/partial/partial_engine.h"
#include "solver/engines/strip/planner.h"
#include "solver/methods/bound/packing_bound.h"
#include "solver/methods/bound/point_bound.h"
#include "solver/methods/bound/raster_bound.h"
#include "solver/methods/exact/exact_search.h"
#include "solver/methods/partial/raster_start.h"
#include "solver/methods/search/annealed_search.h"
#include "solver/methods/search/margin_ascent.h"
#include "solver/methods/search/restart_search.h"
#include "solver/methods/search/widening.h"
#include "solver/methods/setcover/branch_and_bound.h"
#include "solver/methods/setcover/set_cover.h"
#include "solver/solve/goals.h"
#include "solver/solve/solve.h"

namespace rectcover {
namespace {

std::map<std::string, bool*> switchesOf(Experiment& run) {
  auto& moves = run.edit<search::LocalSearchParameters>();
  auto& starts = run.edit<search::RestartParameters>().starts;
  return {{"finer rows", &run.edit<search::RowParameters>().finer},
          {"rows in layers", &run.edit<search::RowParameters>().layered},
          {"rows cut to length", &run.edit<search::RowParameters>().cutToLength},
          {"surplus start", &run.edit<engines::FirstCoverParameters>().surplus},
          {"consecutive start", &starts.at(0)},
          {"grid start", &starts.at(1)},
          {"Voronoi start", &starts.at(2)},
          {"annealing", &run.edit<search::AnnealedParameters>().enabled},
          {"large neighbourhoods", &run.edit<search::NeighbourhoodParameters>().enabled},
          {"shift", &moves.shift},
          {"resize", &moves.resize},
          {"swap", &moves.swap},
          {"insert", &moves.insert},
          {"relocate", &moves.relocate},
          {"trades", &moves.trades},
          {"slides in a repair", &run.edit<search::RepairParameters>().slides},
          {"the paper's LP", &run.edit<search::PolishParameters>().enabled},
          {"islands", &run.edit<engines::IslandParameters>().enabled},
          {"points as a set cover", &run.edit<engines::PointCoverParameters>().enabled},
          {"descent", &run.edit<engines::DescentParameters>().enabled},
          {"bisection of the bound", &run.edit<engines::DescentParameters>().proves},
          {"centring", &run.edit<search::LastPassParameters>().enabled},
          {"widening", &run.edit<search::WideningParameters>().enabled},
          {"margin ascent", &run.edit<search::AscentParameters>().enabled},
          {"quick tests", &run.edit<engines::FirstCoverParameters>().quickTests},
          {"packing", &run.edit<bound::PackingParameters>().enabled},
          {"weighted points", &run.edit<bound::PointBoundParameters>().enabled},
          {"raster bound", &run.edit<bound::RasterBoundParameters>().enabled},
          {"exact search", &run.edit<exact::ExactParameters>().enabled},
          {"weighing tree", &run.edit<exact::ExactParameters>().weighs},
          {"shift search", &run.edit<setcover::SetCoverParameters>().shiftSearch},
          {"shift search in windows", &run.edit<setcover::SetCoverParameters>().windows},
          {"row generation", &run.edit<setcover::SetCoverParameters>().rowGeneration},
          {"branching", &run.edit<setcover::BranchParameters>().enabled},
          {"rows for a part", &run.edit<engines::PartialParameters>().startsFromRows},
          {"listed positions", &run.edit<engines::PartialParameters>().listsPositions},
          {"raster start", &run.edit<partial::RasterStartParameters>().enabled},
          {"part search", &run.edit<partial::PartSearchParameters>().enabled},
          {"polish", &run.edit<partial::PartSearchParameters>().polishes},
          {"share bound", &run.edit<partial::ShareBoundParameters>().enabled},
          {"sweeps", &run.edit<strip::PlannerParameters>().sweeps},
          {"ruin and recreate", &run.edit<strip::PlannerParameters>().ruinAndRecreate}};
}

Problem nextProblem() {
  Problem problem;
  problem.goal = static_cast<Goal>(next<int>());
  problem.quarterTurns = next<bool>();
  const bool keepsWhole = next<bool>();
  if (const double budget = next(); budget > 0) problem.portion.budget = budget;
  problem.portion.coverage = next();
  problem.sizes = nextList([] {
    Size size{next(), next(), next<std::size_t>(), next()};
    if (size.count == 0) size.count = kUnlimited;
    return size;
  });
  problem.start = nextList([] {
    return Placement{next<std::size_t>(), {next(), next(), next(), next()}};
  });
  problem.target = {nextPolygons(), nextList(nextPoints), nextPoints()};
  for (const Polygon& polygon : problem.target.polygons) {
    if (keepsWhole) problem.wholeFeatures.push_back({{polygon}});
  }
  return problem;
}

Result solveAsStrip(const Problem& problem, const Limits& limits, const Experiment& experiment) {
  Observer silent;
  const Size& size = problem.sizes.at(0);
  const StripResult strip =
      solveStrip({problem.target.lines, size.width, size.height}, limits, silent, &experiment);
  Result result;
  result.status = strip.status;
  result.rectangles.resize(strip.pages.size());
  result.lowerBound = strip.lowerBound;
  result.optimal = strip.optimal;
  return result;
}

void run(std::span<char*> switchedOff) {
  Statistics statistics;
  Experiment experiment;
  experiment.statistics = &statistics;
  const auto switches = switchesOf(experiment);
  for (const char* name : switchedOff) *switches.at(name) = false;
  const Limits limits{next(), next<std::uint64_t>(), next<unsigned>(), next<std::int64_t>()};
  const bool isStrip = next<bool>();
  const Problem problem = nextProblem();

  const std::clock_t start = std::clock();
  Observer silent;
  const Result result = isStrip ? solveAsStrip(problem, limits, experiment)
                                : solve(problem, limits, silent, &experiment);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::int64_t work = 0;
  for (const auto& [name, tally] : statistics.tallies) work += tally.work;
  const std::int64_t widening = statistics.tallies["widening"].work;
  const double bound = problem.portion.budget
                           ? result.upperBound.value_or(1)
                           : result.lowerBound.value_or(result.upperBound.value_or(0));
  std::cout << std::setprecision(17) << static_cast<int>(result.status) << ' '
            << std::abs(valueOf(result, problem)) << ' ' << bound << ' '
            << result.clearance.value_or(0) << ' ' << seconds << ' ' << widening << ' '
            << work - widening << ' ' << result.optimal << '\n';
  for (const auto& [size, box, turned, locked] : result.rectangles)
    std::cout << size << ' ' << box.x0 << ' ' << box.y0 << ' ' << box.x1 << ' ' << box.y1 << '\n';
}

}  // namespace
}  // namespace rectcover

int main(int count, char** words) try {
  rectcover::run(std::span(words, count).subspan(1));
} catch (const std::exception& error) {
  std::cerr << "solve_driver: " << error.what() << '\n';
  return 1;
}
