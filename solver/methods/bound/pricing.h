// The pricing problem of the column generation: where does a rectangle hold the most weight? This
// only guides the search; certificate.h proves.
#pragma once

#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/bound/sample_grid.h"

namespace rectcover::bound {

struct Pricing {
  /// For each spot, the heaviest window in which it is the leftmost, centred on what it holds.
  std::vector<WeightedWindow> heaviestFrom;
  /// For each spot, the load of the heaviest window that holds it.
  std::vector<double> peakLoad;
};

Pricing pricePlacements(std::span<const WeightedSpot> spots, Span reach, Budget& budget);

}  // namespace rectcover::bound
