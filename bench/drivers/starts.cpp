// Which of the paper's three starts leads to a cover soonest. Prints a Markdown table.
//
// Each instance is a box cut into pieces whose sides are then stretched a little. Effort is counted
// work, so the figures are the same on every run.
#include "solver/methods/search/starts.h"

#include <cmath>
#include <iomanip>
#include <iostream>
#include <memory>

#include "rectcover/target.h"
#include "solver/methods/search/repair.h"
#include "tests/solver/search/planted.h"

namespace rectcover::search {
namespace {

constexpr int kInstances = 40;
constexpr std::int64_t kMostWork = 2'000'000;

/// In steps of about a millisecond; the cap if no cover is found.
double workToCover(Start start, std::size_t count, double stretch, std::uint64_t seed) {
  const Target target{.polygons = {{{{0, 0}, {120, 0}, {120, 90}, {0, 90}}}}};
  Random random(seed);
  const std::vector<Size> sizes = plantedSizes(boundsOf(target), count, stretch, random);
  const double tolerance = toleranceOf(target);
  const Residual residual(Region(target, 0), tolerance / 2);
  const Stock stock(sizes, std::vector<double>(count, 1), false);
  LpPolisher polisher(
      std::make_shared<const Instance>(Instance{target, sizes, 0, false, tolerance}));
  Budget budget(kMostWork);
  const Placements first =
      layStart(start, residual, largestShapes(stock, kInfinity, random), random, budget);
  Repair repair(residual, stock, polisher, first, seed);
  repair.allow(Budget::kEndless);
  repair.advance(budget);
  return static_cast<double>(budget.spent()) / 1000;
}

void printTable() {
  std::cout << "| rectangles | added to each side | consecutive | grid | Voronoi |\n"
            << "|---:|---:|---:|---:|---:|\n"
            << std::fixed;
  for (const auto& [count, percent] : {std::pair{10U, 2}, {20U, 3}, {50U, 4}, {100U, 5}}) {
    std::cout << "| " << count << " | " << percent << "% |";
    for (const Start start : {Start::Consecutive, Start::Grid, Start::Voronoi}) {
      double logs = 0;
      for (int seed = 1; seed <= kInstances; ++seed) {
        logs += std::log(workToCover(start, count, 1 + percent / 100.0, seed));
      }
      std::cout << ' ' << std::setprecision(1) << std::exp(logs / kInstances) << " |" << std::flush;
    }
    std::cout << '\n';
  }
}

}  // namespace
}  // namespace rectcover::search

int main() { rectcover::search::printTable(); }
