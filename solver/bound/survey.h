// Finds where rectangles hold the most weight. It guides the search; the certificate proves.
#pragma once

#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/bound/grid.h"

namespace rectcover::bound {

struct LoadedWindow {
  Window window;
  double load = 0;
};

struct Survey {
  /// For each spot, the heaviest window in which it is the leftmost, centred on what it holds.
  std::vector<LoadedWindow> heaviestFrom;
  /// For each spot, the load of the heaviest window that holds it.
  std::vector<double> peakLoad;
};

Survey surveyLoads(std::span<const WeightedSpot> spots, Reach reach, Budget& budget);

}  // namespace rectcover::bound
