// Every way to keep a box of the complement off a part. Pair ranks the few that look best; these
// are complete: each cover in the configuration satisfies at least one of them.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "solver/methods/gamma/configuration.h"
#include "solver/methods/gamma/lp_point.h"
#include "solver/methods/gamma/phi.h"

namespace rectcover::gamma {

/// A box that is left bare, and a part that it comes too near.
struct Breach {
  const Part* part = nullptr;
  Box bare;
  double depth = 0;  ///< By how much Φ falls short.
  /// 0 if the full rectangles miss the margin. Otherwise they miss the part itself when each side
  /// is moved in by this.
  Point inset = {};
  double margin = 0;
};

struct Alternative {
  Inequality inequality;
  /// For a chord of the margin's rounded corner: the share of the margin that it forgives.
  double sag = 0;
};

/// The rectangles that may come to bound each side of the box, the nearest first. Rule 1 drops
/// those that the configuration keeps behind another.
using Bounders = std::array<std::vector<std::size_t>, 4>;
Bounders boundersOf(const Breach& breach, const Configuration& configuration, const LpPoint& point);

/// `allowance` is how far the sides were moved out to find the breach. The point at which it was
/// found misses each choice by half of that at least.
std::vector<Alternative> allChoices(const Breach& breach, const Bounders& bounders,
                                    const Configuration& configuration, double allowance);

}  // namespace rectcover::gamma
