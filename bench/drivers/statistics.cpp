// What each task and each move of the local search does, for each goal. Prints a Markdown table.
// Work is counted, so the figures are the same on every run.
#include <cmath>
#include <iostream>
#include <numbers>

#include "solver/solve/solve.h"
#include "tests/solver/search/planted.h"

namespace rectcover {
namespace {

void print(const char* title, const Problem& problem) {
  Observer silent;
  Statistics statistics;
  Experiment experiment;
  experiment.statistics = &statistics;
  solve(problem, {.seconds = 3600, .threads = 1, .work = 2000}, silent, &experiment);
  for (const auto& [name, tally] : statistics.tallies) {
    std::cout << "| " << title << " | " << name << " | " << tally.runs << " | " << tally.successes
              << " | " << tally.work / 1000 << " |\n";
  }
}

Target flower() {
  constexpr int kVertices = 500;
  Ring ring;
  for (int i = 0; i < kVertices; ++i) {
    const double angle = 2 * std::numbers::pi * i / kVertices;
    const double radius = 50 + 12 * std::cos(5 * angle);
    ring.push_back({radius * std::cos(angle), radius * std::sin(angle)});
  }
  return {.polygons = {{ring}}};
}

void printTable() {
  std::cout << "| case | task or move | slices or trials | moves made | work, in steps |\n"
            << "|---|---|---:|---:|---:|\n";
  Random random(1);
  const Target box{.polygons = {{{{0, 0}, {120, 0}, {120, 90}, {0, 90}}}}};
  print("any cover", {box, search::plantedSizes({0, 0, 120, 90}, 50, 1.04, random)});
  print("fewest", {flower(), {{12, 9, kUnlimited}}, Goal::Fewest});
  print("cheapest", {flower(), {{20, 14, kUnlimited, 3}, {10, 7, kUnlimited, 1}}, Goal::Cheapest});
  print("widest margin", {flower(), {{40, 30, 16}}, Goal::WidestMargin});
  print("smallest factor", {flower(), {{40, 30, 10}}, Goal::SmallestFactor});
}

}  // namespace
}  // namespace rectcover

int main() { rectcover::printTable(); }
