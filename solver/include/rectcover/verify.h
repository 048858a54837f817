// The one meaning of "covered". The solver's final check is this function too.
#pragma once

#include <cstddef>
#include <functional>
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
  /// No rectangle may leave this upright box, and margin and overlap are not demanded beyond it.
  std::optional<Box> within = {};
  /// Each must lie whole in one rectangle, with the margin, unless it is too large for all.
  std::span<const Target> wholeFeatures = {};
  /// Whether a rectangle could hold this box, which is in the frame of `angle`. By default, whether
  /// one of those that are given is large enough.
  std::function<bool(const Box&)> couldHold = {};
};

/// What a problem demands of a cover at this angle. The problem must outlive the options.
inline VerifyOptions verifyOptionsOf(const Problem& problem, double angle) {
  VerifyOptions options{problem.margin, problem.overlap, angle};
  if (problem.within && problem.within->strict) options.within = problem.within->box;
  options.wholeFeatures = problem.wholeFeatures;
  return options;
}

struct Verification {
  bool covered = false;
  /// How far the full rectangles reach beyond the target, where they reach least. Only ground
  /// in VerifyOptions::within counts; if they leave none of it bare, this is its diagonal.
  double clearance = 0;
  bool sharesAngle = false;  ///< Every shape is an exact rectangle at VerifyOptions::angle.
  /// What is bare. Bare lines and points become strips and dots a thousandth of the target wide.
  std::vector<Polygon> gaps;
  std::vector<std::size_t> redundant;  ///< In rising order. Each could be dropped alone.
  std::vector<std::size_t> outside;    ///< The rectangles that leave VerifyOptions::within.
  std::vector<std::size_t> cut;        ///< The features that could lie whole in one, but do not.
  std::vector<OversizeFeature> tooLarge;
};

/// Judges rectangles at any angles, on their map coordinates as they are, each grown by
/// toleranceOf(target). The target's polygons must be valid, and may overlap. Empty after Cancel.
/// Safe to call from several threads at once. Throws InvalidProblem for a target that is empty, or
/// that leaves the extent.
std::optional<Verification> verify(const Target& target, std::span<const Ring> rectangles,
                                   const VerifyOptions& options, Observer& observer);

}  // namespace rectcover
