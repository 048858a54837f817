// Covers an L-shaped floor with the fewest 4 x 2 panels, without QGIS.
#include <rectcover/solver.h>

#include <iostream>

int main() try {
  rectcover::Problem problem;
  problem.target.polygons = {{.shell = {{0, 0}, {7, 0}, {7, 2}, {3, 2}, {3, 5}, {0, 5}}}};
  problem.sizes = {{.width = 4, .height = 2, .count = rectcover::kUnlimited}};
  problem.goal = rectcover::Goal::Fewest;

  const rectcover::Result result = rectcover::solve(problem, {.seconds = 5});
  std::cout << result.reason << '\n';
  for (const rectcover::Placement& panel : result.rectangles) {
    std::cout << "panel at " << panel.box.x0 << ' ' << panel.box.y0 << '\n';
  }
  return result.status == rectcover::Status::Covered ? 0 : 1;
} catch (const rectcover::InvalidProblem& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
