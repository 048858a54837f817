// Keeps features whole on the fewest sheets, and prints the count, the bound, the time and the
// memory. Driven by whole_features.py.
//
//   whole_features WIDTH HEIGHT SECONDS THREADS BUILDINGS LARGEST_VILLAGE
//
// With 0 buildings, it reads boxes as "x0 y0 x1 y1" from the standard input instead of making them.
// With 0 seconds, it prints the boxes and solves nothing.
//
//   whole_features WIDTH HEIGHT SECONDS THREADS BUILDINGS town SEED COUNT BOUND
//
// This solves one town until it has that count and that bound. It prints the two as they were then,
// the seconds until the last gain, and the mean number of workers for which there was work.
#include <sys/resource.h>

#include <chrono>
#include <ctime>
#include <exception>
#include <iomanip>
#include <iostream>
#include <regex>
#include <stdexcept>
#include <string>
#include <vector>

#include "solver/solve/solve.h"
#include "tests/solver/setcover/villages.h"

namespace rectcover {
namespace {

/// Follows the log, and cancels once the count and the bound are reached.
class TownWatch : public Observer {
 public:
  TownWatch(double count, double bound) : wantedCount_(count), wantedBound_(bound) {}

  bool cancelled() override { return count_ <= wantedCount_ && bound_ >= wantedBound_; }
  void message(const std::string& line) override {
    std::smatch found;
    if (cancelled() || !std::regex_search(line, found, figures_)) return;
    count_ = std::stod(found[1]);
    bound_ = std::stod(found[2]);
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

template <typename Number>
void raceInTown(Number number) {
  const Problem problem = villages::keepingWhole(
      villages::town(static_cast<std::size_t>(number(5)), 1), number(1), number(2));
  Statistics statistics;
  Experiment experiment;
  experiment.statistics = &statistics;
  const Limits limits{number(3), static_cast<std::uint64_t>(number(7)),
                      static_cast<unsigned>(number(4))};
  TownWatch watch(number(8), number(9));
  solve(problem, limits, watch, &experiment);
  watch.print(statistics.meanSupply());
}

}  // namespace
}  // namespace rectcover

int main(int count, char** arguments) try {
  using namespace rectcover;
  const auto number = [&](int place) { return std::stod(arguments[place]); };
  if (count == 10 && std::string(arguments[6]) == "town") {
    raceInTown(number);
    return 0;
  }
  if (count != 7) throw std::runtime_error("six numbers are needed; see the top of the source");
  std::vector<Box> boxes = villages::buildings(static_cast<std::size_t>(number(5)), 1, number(6));
  for (Box box; number(5) == 0 && std::cin >> box.x0 >> box.y0 >> box.x1 >> box.y1;)
    boxes.push_back(box);
  if (number(3) == 0) {
    for (const auto& [x0, y0, x1, y1] : boxes)
      std::cout << std::setprecision(17) << x0 << ' ' << y0 << ' ' << x1 << ' ' << y1 << '\n';
    return 0;
  }
  const Problem problem = villages::keepingWhole(boxes, number(1), number(2));

  const auto began = std::chrono::steady_clock::now();
  const std::clock_t cpuBefore = std::clock();
  const Result result =
      solve(problem, {.seconds = number(3), .threads = static_cast<unsigned>(number(4))});
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
  if (result.status != Status::Covered) throw std::runtime_error(result.reason);
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  std::cout << result.rectangles.size() << ' ' << result.lowerBound.value_or(0) << ' '
            << seconds.count() << ' '
            << static_cast<double>(std::clock() - cpuBefore) / CLOCKS_PER_SEC << ' '
            << usage.ru_maxrss / 1024 << '\n';
} catch (const std::exception& error) {
  std::cerr << "whole_features: " << error.what() << '\n';
  return 1;
}
