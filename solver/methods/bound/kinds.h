// The stock's size classes, measured on the bound's grid.
#pragma once

#include <span>
#include <vector>

#include "solver/methods/bound/sample_grid.h"

namespace rectcover::bound {

struct Kind {
  std::vector<Span> reaches;  ///< Two where a quarter turn makes a difference.
  double cost = 0;
  double count = 0;
};

/// Joins equal rows. In a long table it also joins similar rows, into a kind that is as large as
/// the largest and as cheap as the cheapest of them, which can only lower a bound.
std::vector<Kind> kindsOf(const Instance& instance, std::span<const double> costs,
                          const SampleGrid& grid);

/// The kind that would cover most of `area`, in square units of the grid, if the best value were
/// used first. There must be a kind.
const Kind& mainKind(std::span<const Kind> kinds, double area);

/// The largest reach on each axis.
Span longestReach(std::span<const Kind> kinds);

}  // namespace rectcover::bound
