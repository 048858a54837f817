// The one meaning of "covered". The solver's final check is this function too.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

struct VerifyOptions {
  double margin = 0;   ///< The full rectangles reach at least this far beyond the target.
  double overlap = 0;  ///< They cover the target itself with each side moved in by half of this.
  double angle = 0;    ///< A hint: the check is quicker if all rectangles stand at this angle.
  bool wantGaps = false;
  bool wantRedundant = false;
};

struct Verification {
  bool covered = false;
  /// How far the full rectangles reach beyond the target, where they reach least.
  double clearance = 0;
  bool sharesAngle = false;  ///< Every shape is an exact rectangle at VerifyOptions::angle.
  /// What is bare. Bare lines and points become strips and dots a thousandth of the target wide.
  std::vector<Polygon> gaps;
  std::vector<std::size_t> redundant;  ///< In rising order. Each could be dropped alone.
};

/// Judges rectangles at any angles, on their map coordinates as they are, each grown by
/// toleranceOf(target). The target's polygons must be valid, and may overlap. Empty after Cancel.
/// Safe to call from several threads at once.
std::optional<Verification> verify(const Target& target, std::span<const Ring> rectangles,
                                   const VerifyOptions& options, Observer& observer);

}  // namespace rectcover
