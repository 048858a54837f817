// Chooses among the footprints on standard input for bench/suites/select.py, which writes them. The
// arguments name the components to switch off. Prints the status, the cost, the count, the lower
// bound, whether it is optimal, the share, its upper bound, the seconds, the CPU seconds and the
// peak memory in MB.
#include <chrono>
#include <ctime>
#include <exception>
#include <fstream>
#include <iomanip>
#include <iostream>
#include <map>
#include <span>

#include "bench/drivers/input.h"
#include "solver/engines/select/part_choice.h"
#include "solver/engines/select/prover.h"
#include "solver/engines/select/window_search.h"
#include "solver/solve/solve.h"

namespace rectcover {
namespace {

std::map<std::string, bool*> selectSwitchesOf(Experiment& run) {
  return {{"window search", &run.edit<select::WindowParameters>().enabled},
          {"branching", &run.edit<select::ProverParameters>().branches},
          {"relaxation", &run.edit<select::ProverParameters>().relaxes},
          {"shares of cells", &run.edit<select::PartParameters>().countsShares},
          {"refining", &run.edit<select::PartParameters>().refines}};
}

/// Unlike getrusage(), this does not start at the peak of the parent.
double peakMegabytes() {
  std::ifstream status("/proc/self/status");
  double kilobytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kilobytes;
  }
  return kilobytes / 1024;
}

void run(std::span<char*> switchedOff) {
  Experiment experiment;
  const auto switches = selectSwitchesOf(experiment);
  for (const char* name : switchedOff) *switches.at(name) = false;
  const Limits limits{next(), next<std::uint64_t>(), next<unsigned>(), next<std::int64_t>()};
  Problem problem;
  problem.goal = Goal::Cheapest;
  if (const double budget = next(); budget > 0) problem.portion.budget = budget;
  problem.portion.coverage = next();
  problem.target.polygons = nextPolygons();
  problem.footprints = nextList([] { return Footprint{nextPolygons(), next()}; });

  const auto began = std::chrono::steady_clock::now();
  const std::clock_t start = std::clock();
  Observer silent;
  const Result result = solve(problem, limits, silent, &experiment);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
  std::cout << std::setprecision(17) << static_cast<int>(result.status) << ' ' << result.cost << ' '
            << result.rectangles.size() << ' ' << result.lowerBound.value_or(0) << ' '
            << result.optimal << ' ' << result.share.value_or(0) << ' '
            << result.upperBound.value_or(1) << ' ' << seconds.count() << ' '
            << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC << ' ' << peakMegabytes()
            << '\n';
}

}  // namespace
}  // namespace rectcover

int main(int count, char** words) try {
  rectcover::run(std::span(words, count).subspan(1));
} catch (const std::exception& error) {
  std::cerr << "select_driver: " << error.what() << '\n';
  return 1;
}
