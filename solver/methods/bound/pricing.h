// The pricing problem of the column generation: where does a rectangle hold the most weight? This
// only guides the search; certificate.h proves.
#pragma once

#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/bound/bands.h"

namespace rectcover::bound {

/// Windows that hold more than `least`, each centred on what it holds: the heaviest in each cell of
/// a grid with `perSide` cells along a window's side. The strips are of these spots and this reach.
std::vector<WeightedWindow> heavyWindows(const Strips& strips, std::span<const WeightedSpot> spots,
                                         Span reach, double least, std::int64_t perSide,
                                         Budget& budget);

/// For each spot, the load of the heaviest window that holds it.
std::vector<float> peakLoads(const Strips& strips, std::span<const WeightedSpot> spots, Span reach,
                             Budget& budget);

}  // namespace rectcover::bound
