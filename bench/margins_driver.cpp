// Solves one problem from standard input for margins_solver.py, which writes it.
// Prints the status, the clearance, the CPU seconds, the work of the widening and of all other
// tasks, whether the result is optimal, and then each rectangle's row and box.
#include <ctime>
#include <exception>
#include <iomanip>
#include <iostream>
#include <stdexcept>

#include "rectcover/target.h"
#include "solver/goals/pipeline.h"

namespace rectcover {
namespace {

template <typename Number = double>
Number next() {
  Number number{};
  if (!(std::cin >> number)) throw std::runtime_error("the input ends early or is not a number");
  return number;
}

/// A length, and then as many items.
template <typename Read>
auto nextList(Read read) {
  std::vector<decltype(read())> items(next<std::size_t>());
  for (auto& item : items) item = read();
  return items;
}

Ring nextRing() {
  return nextList([] { return Point{next(), next()}; });
}

Problem nextProblem() {
  Problem problem;
  problem.goal = static_cast<Goal>(next<int>());
  problem.sizes = nextList([] {
    Size size{next(), next(), next<std::size_t>()};
    if (size.count == 0) size.count = kUnlimited;
    return size;
  });
  problem.start = nextList([] {
    return Placement{next<std::size_t>(), {next(), next(), next(), next()}};
  });
  problem.target.polygons = nextList([] { return Polygon{nextRing(), nextList(nextRing)}; });
  return problem;
}

void run() {
  const auto gamma = next<bool>() ? goals::GammaUse::On : goals::GammaUse::Off;
  const bool widens = next<bool>();
  const Limits limits{next(), next<std::uint64_t>(), next<unsigned>(), next<std::int64_t>()};
  const Problem problem = nextProblem();

  const std::clock_t start = std::clock();
  Statistics statistics;
  Scheduler scheduler(limits, &statistics);
  Observer silent;
  Result result;
  scheduler.supervise(
      [&] {
        if (!widens) scheduler.beginStage(1);  // A run in stages leaves that to its caller.
        const NormalisedProblem normalised(problem, dissolved(problem.target), 0);
        goals::Pipeline pipeline(scheduler, normalised, gamma);
        pipeline.goal.pursue(pipeline);
        result = pipeline.result;
      },
      silent);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::int64_t work = 0;
  for (const auto& [name, tally] : statistics.tallies) work += tally.work;
  const std::int64_t widening = statistics.tallies["widening"].work;
  std::cout << std::setprecision(17) << static_cast<int>(result.status) << ' '
            << result.clearance.value_or(0) << ' ' << seconds << ' ' << widening << ' '
            << work - widening << ' ' << result.optimal << '\n';
  for (const Placement& placement : result.rectangles) {
    const Box& box = placement.box;
    std::cout << placement.size << ' ' << box.x0 << ' ' << box.y0 << ' ' << box.x1 << ' ' << box.y1
              << '\n';
  }
}

}  // namespace
}  // namespace rectcover

int main() try { rectcover::run(); } catch (const std::exception& error) {
  std::cerr << "margins_driver: " << error.what() << '\n';
  return 1;
}
