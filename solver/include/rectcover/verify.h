// The one meaning of "covered". The solver's final check is this function too.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "rectcover/demands.h"
#include "rectcover/solver.h"

namespace rectcover {

/// What verify() is asked beside its verdict.
struct Questions {
  /// The check is quicker if all rectangles stand at this angle. The overlap along the width is on
  /// the side of each that runs most nearly this way.
  double angle = 0;
  bool wantGaps = false;
  bool wantRedundant = false;
  /// Whether a rectangle could hold this box, which is in the frame of `angle`. By default, whether
  /// one of those that are given is large enough.
  std::function<bool(const Box&)> couldHold = {};
};

/// Demands and Questions in one, as earlier releases took them.
struct VerifyOptions {
  double margin = 0;   ///< The full rectangles reach at least this far beyond the target.
  double overlap = 0;  ///< They cover the target itself with each side moved in by half of this.
  double angle = 0;
  bool wantGaps = false;
  bool wantRedundant = false;
  /// No rectangle may leave this upright box, and margin and overlap are not demanded beyond it.
  std::optional<Box> within = {};
  /// Each must lie whole in one rectangle, with the margin, unless it is too large for all.
  std::span<const Target> wholeFeatures = {};
  std::function<bool(const Box&)> couldHold = {};
  Laps laps = {};
};

/// What a problem demands of a cover at this angle. The problem must outlive the options.
inline VerifyOptions verifyOptionsOf(const Problem& problem, double angle) {
  return {.margin = problem.margin,
          .overlap = problem.overlap,
          .angle = angle,
          .within = demandsOf(problem).extent,
          .wholeFeatures = problem.wholeFeatures,
          .laps = problem.laps};
}

struct Verification {
  bool covered = false;
  /// How far the full rectangles reach beyond the target, where they reach least. Only ground
  /// in Demands::extent counts; if they leave none of it bare, this is its diagonal.
  double clearance = 0;
  bool sharesAngle = false;  ///< Every shape is an exact rectangle at Questions::angle.
  /// What is bare. Bare lines and points become strips and dots a thousandth of the target wide.
  std::vector<Polygon> gaps;
  std::vector<std::size_t> redundant;  ///< In rising order. Each could be dropped alone.
  std::vector<std::size_t> outside;    ///< The rectangles that leave the extent or the pixels.
  std::vector<std::size_t> cut;        ///< The features that could lie whole in one, but do not.
  std::vector<OversizeFeature> tooLarge;
};

/// Judges rectangles at any angles, on their map coordinates as they are, each grown by
/// toleranceOf(target). The target's polygons must be valid, and may overlap. Empty after Cancel.
/// Safe to call from several threads at once. Throws InvalidProblem for a target that is empty, or
/// that leaves the extent.
std::optional<Verification> verify(const Target& target, std::span<const Ring> rectangles,
                                   const Demands& demands, const Questions& questions,
                                   Observer& observer);
std::optional<Verification> verify(const Target& target, std::span<const Ring> rectangles,
                                   const VerifyOptions& options, Observer& observer);

/// The share, from 0 to 1, that counts as covered in the sense of Portion. The other arguments are
/// those of verify(). Empty after Cancel. Throws InvalidProblem for a mixed target without weights.
std::optional<double> shareCovered(const Target& target, const Weights& weights,
                                   std::span<const Ring> rectangles, const Demands& demands,
                                   const Questions& questions, Observer& observer);

}  // namespace rectcover
