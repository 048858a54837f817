// The points that may be given weight, found in whole-number arithmetic.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/bound/sample_grid.h"
#include "solver/methods/raster/raster.h"

namespace rectcover::bound {

inline constexpr std::size_t kMostSamples = 1'500'000;

/// Lines in both directions, `divisions` to a period. A period is one unit more than `reach`, so a
/// rectangle of that reach never holds spots on two lines that are a period apart.
struct Mesh {
  Span reach;
  std::int64_t divisions = 1;
  /// Along a line, nodes are only this many to a period; it divides `divisions`. What a cover
  /// leaves bare is thin in one direction, not in both, so this finds it with far fewer samples.
  std::int64_t nodes = 1;
};

/// A spot in half the memory.
struct Sample {
  std::int32_t y = 0;
  std::int32_t x = 0;
  bool operator==(const Sample&) const = default;
};

/// The mesh's nodes in the target, the places where its lines leave the target, and the vertices;
/// all for the target grown by its margin. Each is within 1.5 units, on both axes, of a point that
/// every cover holds. Empty if there would be more than `limit`.
std::vector<Sample> sampleTarget(const Target& target, const SampleGrid& grid, const Mesh& mesh,
                                 std::size_t limit, Budget& budget);

/// The spots in the grown target whose coordinates are multiples of `step`, counted in steps. They
/// are as near to it as the samples above. Empty if its border is too intricate.
raster::Raster nodesIn(const Target& target, const SampleGrid& grid, Span step, Budget& budget);

}  // namespace rectcover::bound
