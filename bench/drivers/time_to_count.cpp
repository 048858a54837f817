// Searches for the fewest sheets until a given count is reached. Driven by threads.py.
//
// Input: threads, seed, seconds, count, width, height, then the number of polygons; for each the
// number of rings; for each the number of vertices and their coordinates.
// Output: the seconds taken and the count reached.
#include <chrono>
#include <cstddef>
#include <exception>
#include <iostream>
#include <limits>
#include <stdexcept>
#include <string>
#include <string_view>

#include "rectcover/solver.h"

namespace {

template <typename Number>
Number readNumber() {
  Number number{};
  if (!(std::cin >> number)) throw std::runtime_error("the input ends early or is not a number");
  return number;
}

rectcover::Ring readRing() {
  rectcover::Ring ring(readNumber<std::size_t>());
  for (rectcover::Point& point : ring) point = {readNumber<double>(), readNumber<double>()};
  return ring;
}

rectcover::Target readTarget() {
  rectcover::Target target;
  target.polygons.resize(readNumber<std::size_t>());
  for (rectcover::Polygon& polygon : target.polygons) {
    const auto rings = readNumber<std::size_t>();
    polygon.shell = readRing();
    while (polygon.holes.size() + 1 < rings) polygon.holes.push_back(readRing());
  }
  return target;
}

/// Follows the log, whose line for each better cover starts with "So far: <count>".
class Stopwatch : public rectcover::Observer {
 public:
  explicit Stopwatch(std::size_t wanted) : wanted_(wanted) {}

  bool cancelled() override { return count_ <= wanted_; }
  void message(const std::string& line) override {
    constexpr std::string_view kLead = "So far: ";
    if (line.starts_with(kLead)) note(std::stoul(line.substr(kLead.size())));
  }
  void note(std::size_t count) {
    if (cancelled()) return;
    count_ = count;
    seconds_ = std::chrono::duration<double>(Clock::now() - start_).count();
  }
  void print() const { std::cout << seconds_ << ' ' << count_ << '\n'; }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  std::size_t wanted_;
  std::size_t count_ = std::numeric_limits<std::size_t>::max();
  double seconds_ = 0;
};

}  // namespace

int main() try {
  rectcover::Limits limits;
  limits.threads = readNumber<unsigned>();
  limits.seed = readNumber<std::uint64_t>();
  limits.seconds = readNumber<double>();
  const auto wanted = readNumber<std::size_t>();
  rectcover::Problem problem;
  problem.goal = rectcover::Goal::Fewest;
  problem.sizes = {{readNumber<double>(), readNumber<double>(), rectcover::kUnlimited}};
  problem.target = readTarget();

  Stopwatch stopwatch(wanted);
  const rectcover::Result result = rectcover::solve(problem, limits, stopwatch);
  if (!result.cancelled) {
    if (result.status != rectcover::Status::Covered) throw std::runtime_error(result.reason);
    stopwatch.note(result.rectangles.size());
  }
  stopwatch.print();
} catch (const std::exception& error) {
  std::cerr << "time_to_count: " << error.what() << '\n';
  return 1;
}
