// A bound for targets without much area: points so far apart that no rectangle holds two of them.
#pragma once

#include <span>

#include "solver/base/budget.h"
#include "solver/base/instance.h"

namespace rectcover::bound {

struct PackingParameters {
  bool enabled = true;
  double below = 0.85;  ///< It is tried if the area proves less than this share of a cover's price.
};

/// No cover costs less. It takes one sort and one sweep of the target's vertices and of a few
/// points for each of the `rectangles` of a known cover. `costs` has one entry for each row of
/// sizes.
double packingBound(const Instance& instance, std::span<const double> costs, std::size_t rectangles,
                    Budget& budget);

}  // namespace rectcover::bound
