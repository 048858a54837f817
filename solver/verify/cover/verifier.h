#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "rectcover/demands.h"
#include "solver/base/budget.h"
#include "solver/verify/cover/overlay_check.h"
#include "solver/verify/cover/target_distance.h"

namespace rectcover::cover_check {

/// The tolerance that the rounding of coordinates in the box calls for.
double roundingWithin(const Box& box);
/// An extent may be far larger than the target, and its edges rounded more coarsely.
double slackAt(const Box& extent, double tolerance);
/// Four more rectangles round the extent meet whatever a margin would demand beyond it.
std::vector<Ring> withSurroundings(std::span<const Ring> rings, const Box& inner, double margin);

/// Asks whether rectangles, with every side moved in by `inset`, reach `margin` beyond a target. It
/// puts each question to the check of boxes if they share one angle, and else to the overlay.
/// The target, the rings and the budget must outlive it.
class Verifier {
 public:
  Verifier(const Target& target, std::span<const Ring> rings, double angle, const Budget& budget);
  /// Each rectangle covers only what it serves with these overlaps at the seams.
  Verifier(const Target& target, std::span<const Ring> rings, double angle, const Demands& seams,
           const Budget& budget);

  [[nodiscard]] bool sharesAngle() const { return boxes_.has_value(); }
  [[nodiscard]] bool meets(double inset, double margin) const;
  /// How far the full rectangles reach beyond the target; 0 if they do not cover it.
  [[nodiscard]] double clearance() const;
  [[nodiscard]] std::vector<std::size_t> redundant(double inset, double margin) const;
  /// On the map.
  [[nodiscard]] std::vector<Polygon> gaps(double inset, double margin) const;

 private:
  [[nodiscard]] Target nearOrigin() const;
  [[nodiscard]] std::vector<Ring> ringsNearOrigin() const;
  [[nodiscard]] const Target& inFrame() const { return moved_ ? *moved_ : target_; }
  [[nodiscard]] const TargetDistance& distance() const;
  [[nodiscard]] Overlay overlay(double inset) const;
  [[nodiscard]] double overlayReach(double inset) const;
  [[nodiscard]] std::vector<Box> boxesGrown(double by) const;

  const Target& target_;
  std::span<const Ring> rings_;
  double tolerance_;
  Box bounds_;
  const Budget& budget_;
  std::optional<std::vector<Box>> boxes_;
  std::optional<Target> moved_;
  std::optional<std::vector<std::vector<Polygon>>> served_;
  mutable std::optional<TargetDistance> distance_;
  mutable std::optional<double> fullReach_;  ///< The overlay's, which two questions need.
};

}  // namespace rectcover::cover_check
