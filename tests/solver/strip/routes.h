// Made-up routes, for the tests and the benchmark of strip maps.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/random.h"

namespace rectcover::routes {

/// Winds eastwards from a place with UTM coordinates. With a `curl` above 0.1 it makes loops.
inline Line winding(Random& random, std::size_t vertices, double step, double curl) {
  Line line{{500'000, 5'200'000}};
  double heading = 0;
  double bend = 0;
  while (line.size() < vertices) {
    bend = 0.8 * bend + random.between(-curl, curl);
    heading = 0.97 * heading + bend;
    line.push_back(
        {line.back().x + step * std::cos(heading), line.back().y + step * std::sin(heading)});
  }
  return line;
}

inline Line shaken(Random& random, Line line, double by) {
  for (Point& point : line) {
    point = {point.x + random.between(-by, by), point.y + random.between(-by, by)};
  }
  return line;
}

inline Line reversed(const Line& line) { return {line.rbegin(), line.rend()}; }

inline Line joined(Line first, const Line& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// A square mesh, with a line from each crossing to the next.
inline std::vector<Line> streets(int blocks, double size) {
  std::vector<Line> lines;
  for (int i = 0; i < blocks; ++i) {
    for (int j = 0; j <= blocks; ++j) {
      lines.push_back({{i * size, j * size}, {(i + 1) * size, j * size}});
      lines.push_back({{j * size, i * size}, {j * size, (i + 1) * size}});
    }
  }
  return lines;
}

}  // namespace rectcover::routes
