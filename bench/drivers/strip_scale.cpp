// Strip maps of tracks with a million points on about 1,000 pages, each beside its first tenth.
// Prints a Markdown table of processor time, and the peak memory of the whole run.
#include <sys/resource.h>

#include <cmath>
#include <ctime>
#include <iomanip>
#include <iostream>
#include <string>

#include "rectcover/strip.h"
#include "tests/solver/strip/routes.h"

namespace rectcover::routes {
namespace {

constexpr std::size_t kPoints = 1'000'000;

Line sinuous(std::size_t points, double step) {
  Line line{{500'000, 5'200'000}};
  while (line.size() < points) {
    const double distance = step * static_cast<double>(line.size());
    const double heading = 0.9 * std::sin(distance / 2300) + 0.6 * std::sin(distance / 9100);
    line.push_back(
        {line.back().x + step * std::cos(heading), line.back().y + step * std::sin(heading)});
  }
  return line;
}

Line trackOf(const std::string& kind, std::size_t points) {
  Random random(1);
  if (kind == "smooth") return sinuous(points, 8.9);
  if (kind == "noisy") return shaken(random, sinuous(points, 8.9), 5);
  if (kind == "with loops") return winding(random, points, 30, 0.15);
  const Line out = sinuous(points / 2, 17.8);
  return joined(shaken(random, out, 5), shaken(random, reversed(out), 5));
}

/// Prints the pages and the seconds, and returns the seconds.
double printRun(const std::string& kind, std::size_t points) {
  StripProblem problem{.stages = {}, .width = 6925, .height = 4750, .margin = 250};
  problem.stages.push_back(trackOf(kind, points));
  Observer silent;
  const std::clock_t start = std::clock();
  const StripResult result = solveStrip(problem, {}, silent);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::cout << " | " << result.pages.size() << " | " << seconds;
  return seconds;
}

void printTable() {
  std::cout << std::fixed << std::setprecision(2)
            << "| Track | Pages, a tenth | Seconds | Pages, all | Seconds | Ratio |\n"
               "|---|---|---|---|---|---|\n";
  for (const std::string kind : {"smooth", "noisy", "with loops", "noisy, out and back"}) {
    std::cout << "| " << kind;
    const double tenth = printRun(kind, kPoints / 10);
    const double all = printRun(kind, kPoints);
    std::cout << " | " << all / tenth << " |" << std::endl;
  }
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  std::cout << "\nPeak memory: " << usage.ru_maxrss / 1024 << " MB\n";
}

}  // namespace
}  // namespace rectcover::routes

int main() { rectcover::routes::printTable(); }
