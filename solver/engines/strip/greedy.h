// Lays pages from the start of the route. Each takes the longest next stretch that fits, which is
// the best that pages of one unbroken stretch each can do.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "solver/engines/strip/path_index.h"
#include "solver/engines/strip/watch.h"

namespace rectcover::strip {

struct GreedyRule {
  double precision = 0;  ///< A stretch may end this much before it has to.
  /// What a page happens to hold of the later route needs no other page.
  bool reuse = true;
  /// A page also takes all of the later route that passes within this share of its shorter side,
  /// so that a way back beside the way out is not left just beyond the edge.
  double sweep = 0;
};

/// The sweeps that are worth a try.
inline constexpr std::array kSweeps{1.0 / 32, 1.0 / 12, 1.0 / 6, 0.3, 0.45, 0.65, 0.9};

/// Nothing if that takes more than `most` pages, or if the limits end a run that is `optional`.
std::optional<std::vector<Pose>> layPages(const PathIndex& index, const Window& window,
                                          const GreedyRule& rule, std::size_t most, bool optional,
                                          Watch& watch);

}  // namespace rectcover::strip
