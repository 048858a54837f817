// Keeps features whole on the fewest sheets, and prints the count, the bound, the time and the
// memory. Driven by whole_features.py.
//
//   whole_features WIDTH HEIGHT SECONDS THREADS BUILDINGS LARGEST_VILLAGE
//
// With 0 buildings, it reads boxes as "x0 y0 x1 y1" from the standard input instead of making them.
// With 0 seconds, it prints the boxes and solves nothing.
#include <sys/resource.h>

#include <chrono>
#include <ctime>
#include <exception>
#include <iomanip>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

#include "rectcover/solver.h"
#include "tests/solver/setcover/villages.h"

int main(int count, char** arguments) try {
  using namespace rectcover;
  const auto number = [&](int place) { return std::stod(arguments[place]); };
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
