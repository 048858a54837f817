// The check of rectangles at several angles. GEOS joins them, and the target is measured against
// the outline of what they leave bare.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "rectcover/solver.h"
#include "solver/base/budget.h"
#include "solver/geometry/geos.h"

namespace rectcover::cover_check {

/// Rectangles with each side moved out by one distance. They should lie near the origin, since
/// GEOS falls back on snapping by a share of the coordinates. A stopped budget ends each function
/// early, with an answer that means nothing.
class Overlay {
 public:
  Overlay(std::span<const Ring> rectangles, double growth, const Budget& budget);
  /// Each rectangle counts as these polygons.
  Overlay(std::vector<std::vector<Polygon>> ground, const Budget& budget)
      : ground_(std::move(ground)), budget_(budget) {}

  [[nodiscard]] const std::vector<std::vector<Polygon>>& ground() const { return ground_; }
  [[nodiscard]] std::vector<Polygon> joined() const { return geos_.polygonsOf(unionOf(ground_)); }
  /// The distance from the target to the outside of their union; 0 if it is not covered.
  [[nodiscard]] double clearanceOf(const Target& target) const;
  /// Those, in rising order, that could each be dropped alone without baring the target's margin.
  [[nodiscard]] std::vector<std::size_t> redundantFor(const Target& target, double margin) const;
  /// What they leave bare of the target and its margin. Without a margin, bare lines and points
  /// are widened by `radius`.
  [[nodiscard]] std::vector<Polygon> gapsIn(const Target& target, double margin,
                                            double radius) const;

 private:
  [[nodiscard]] Geos::Geometry unionOf(std::span<const std::vector<Polygon>> ground) const;

  Geos geos_;
  std::vector<std::vector<Polygon>> ground_;  ///< What each rectangle covers, if anything.
  const Budget& budget_;
};

}  // namespace rectcover::cover_check
