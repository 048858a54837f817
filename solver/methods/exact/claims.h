// The quick tests. They work in floating point, so they only claim: the checker has the last word.
// All of them need a limited stock and a usable grid.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/instance.h"
#include "solver/methods/exact/proof_grid.h"

namespace rectcover::exact {

struct Claim {
  Message reason;
  std::string argument;  ///< The body of its proof.
  std::vector<Point> witnesses = {};
};

/// The rectangles have less area than the target.
std::optional<Claim> claimByArea(const Instance& instance, const ProofGrid& grid, Budget& budget);
/// End to end, they are shorter than the target's projection on an axis. No chord is longer than
/// that projection, so this includes the test by the longest chords.
std::optional<Claim> claimByShadow(const Instance& instance, const ProofGrid& grid, Budget& budget);
/// The bar relaxation: they cannot cover a set of evenly spaced chords.
std::optional<Claim> claimByBars(const Instance& instance, const ProofGrid& grid, Budget& budget);
/// There are more points, no two of which fit in one rectangle, than there are rectangles.
std::optional<Claim> claimByFarPoints(const Instance& instance, const ProofGrid& grid,
                                      Budget& budget);

}  // namespace rectcover::exact
