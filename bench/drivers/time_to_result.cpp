// Searches for the fewest sheets until a count and a bound are reached. Driven by threads.py.
//
// Input: threads, seed, seconds, count, bound, width, height, buildings, polygons. If there are
// buildings, they are generated as one town and kept whole.
// Output: the count and the bound at the finish, the seconds until the last gain, and the mean
// number of workers for which there was work.
#include <chrono>
#include <exception>
#include <iostream>
#include <regex>
#include <string>

#include "bench/drivers/input.h"
#include "solver/solve/solve.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover {
namespace {

/// Follows the log, and cancels once the count and the bound are reached.
class RaceWatch : public Observer {
 public:
  RaceWatch(double count, double bound) : wantedCount_(count), wantedBound_(bound) {}

  bool cancelled() override { return count_ <= wantedCount_ && bound_ >= wantedBound_; }
  void message(const std::string& line) override {
    std::smatch found;
    if (std::regex_search(line, found, figures_)) note(std::stod(found[1]), std::stod(found[2]));
  }
  void note(double count, double bound) {
    if (cancelled() || (count == count_ && bound == bound_)) return;
    count_ = count;
    bound_ = bound;
    seconds_ = std::chrono::duration<double>(Clock::now() - start_).count();
  }
  void print(double supply) const {
    std::cout << count_ << ' ' << bound_ << ' ' << seconds_ << ' ' << supply << '\n';
  }

 private:
  using Clock = std::chrono::steady_clock;
  std::regex figures_{R"(^So far: (\d+)\D+(\d+))"};
  Clock::time_point start_ = Clock::now();
  double wantedCount_;
  double wantedBound_;
  double count_ = kInfinity;
  double bound_ = 0;
  double seconds_ = 0;
};

Problem nextProblem() {
  const Size size{next(), next(), kUnlimited};
  if (const auto buildings = next<std::size_t>(); buildings > 0)
    return villages::keepingWhole(villages::town(buildings, 1), size.width, size.height);
  Problem problem;
  problem.goal = Goal::Fewest;
  problem.sizes = {size};
  problem.target.polygons = nextPolygons();
  return problem;
}

void race() {
  Limits limits;
  limits.threads = next<unsigned>();
  limits.seed = next<std::uint64_t>();
  limits.seconds = next();
  const double count = next();
  const double bound = next();
  const Problem problem = nextProblem();
  Statistics statistics;
  Experiment experiment;
  experiment.statistics = &statistics;
  RaceWatch watch(count, bound);
  const Result result = solve(problem, limits, watch, &experiment);
  if (result.status == Status::Covered)
    watch.note(static_cast<double>(result.rectangles.size()), result.lowerBound.value_or(0));
  watch.print(statistics.meanSupply());
}

}  // namespace
}  // namespace rectcover

int main() try { rectcover::race(); } catch (const std::exception& error) {
  std::cerr << "time_to_result: " << error.what() << '\n';
  return 1;
}
