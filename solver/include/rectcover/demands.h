// What a cover must do beyond holding the target. The engines, adjust() and the checker all read
// this one value.
#pragma once

#include <optional>
#include <span>

#include "rectcover/solver.h"

namespace rectcover {

/// Each is as in Problem.
struct Demands {
  double margin = 0;
  double overlap = 0;
  std::span<const Target> wholeFeatures = {};
  std::optional<Box> extent = {};  ///< A strict one. Any other is only a wish.
  std::optional<Lattice> pixels = {};
  Laps laps = {};

  /// The overlap along the layout's width and height, for a rectangle that stands with these sides.
  [[nodiscard]] Point overlapFor(double width, double height) const {
    return {laps.x.value_or(overlap) * (laps.areShares ? width : 1),
            laps.y.value_or(overlap) * (laps.areShares ? height : 1)};
  }
  [[nodiscard]] bool hasOverlap() const { return overlapFor(1, 1) != Point(); }
};

Options optionsOf(const Problem& problem);

/// The problem must outlive its demands.
inline Demands demandsOf(const Problem& problem) {
  const bool isStrict = problem.within && problem.within->strict;
  return {problem.margin,        problem.overlap,
          problem.wholeFeatures, isStrict ? std::optional(problem.within->box) : std::nullopt,
          problem.snap,          problem.laps};
}

}  // namespace rectcover
