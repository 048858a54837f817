// The check of rectangles at several angles. GEOS joins them, and the target is measured against
// the outline of what they leave bare.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/geometry/geos.h"

namespace rectcover::check {

/// Rectangles with each side moved out by one distance. They should lie near the origin, since
/// GEOS falls back on snapping by a share of the coordinates. A stopped budget ends each function
/// early, with an answer that means nothing.
class Overlay {
 public:
  Overlay(std::span<const Ring> rectangles, double growth, const Budget& budget);

  /// The distance from the target to the outside of their union; 0 if it is not covered.
  [[nodiscard]] double clearanceOf(const Target& target) const;
  /// Those, in rising order, that could each be dropped alone without baring the target's margin.
  [[nodiscard]] std::vector<std::size_t> redundantFor(const Target& target, double margin) const;
  /// What they leave bare of the target and its margin. Without a margin, bare lines and points
  /// are widened by `radius`.
  [[nodiscard]] std::vector<Polygon> gapsIn(const Target& target, double margin,
                                            double radius) const;

 private:
  [[nodiscard]] std::vector<Geos::Geometry> shapes() const;

  Geos geos_;
  std::vector<Polygon> grown_;  ///< One that has shrunk to nothing has an empty shell.
  const Budget& budget_;
};

}  // namespace rectcover::check
