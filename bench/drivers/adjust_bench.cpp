// Answers one line for each line of input: a command, a time limit and an arrangement.
//   move, widen, free: adjust() with the least movement, the widest margin, or any configuration
//   lay: the corners of an atlas cover with the first size
#include <ctime>
#include <iostream>
#include <string>

#include "tests/solver/gamma/arrangement_text.h"

namespace {

using namespace rectcover;

void lay(const AdjustProblem& given, double seconds) {
  const Box& sheet = given.boxes.front();
  const Problem problem{given.target, {{sheet.width(), sheet.height(), kUnlimited}}, Goal::Fewest};
  const Limits limits{.seconds = 600, .threads = 1, .work = static_cast<int>(1000 * seconds)};
  for (const Placement& placement : solve(problem, limits).rectangles) {
    std::cout << placement.box.x0 << ' ' << placement.box.y0 << ' ';
  }
}

void answer(const std::string& command, AdjustProblem problem, double seconds) {
  if (command == "widen") problem.goal = AdjustGoal::WidestMargin;
  problem.keepConfiguration = command != "free";
  Observer silent;
  const std::clock_t start = std::clock();
  const Adjustment result = adjust(problem, {.seconds = seconds}, silent).value_or(Adjustment());
  const char* status = result.status == Status::Impossible ? "impossible" : "undecided";
  std::cout << (result.status == Status::Covered ? "covered" : status) << ' '
            << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC << ' ' << result.optimal
            << ' ' << result.clearance.value_or(0) << ' ' << result.nodes;
  for (const Box& box : result.boxes) std::cout << ' ' << box.x0 << ' ' << box.y0;
}

}  // namespace

int main() try {
  std::cout.precision(17);
  std::string command;
  for (double seconds = 0; std::cin >> command >> seconds;) {
    const AdjustProblem problem = readArrangement(std::cin);
    command == "lay" ? lay(problem, seconds) : answer(command, problem, seconds);
    std::cout << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
