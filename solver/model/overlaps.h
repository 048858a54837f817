#pragma once

#include <span>

#include "rectcover/demands.h"

namespace rectcover {

/// What the overlap takes off the rectangles of one stock. Widths and heights are as they stand.
class Overlaps {
 public:
  Overlaps(const Demands& demands, std::span<const Size> sizes, bool quarterTurns);
  explicit Overlaps(const Problem& problem)
      : Overlaps(demandsOf(problem), problem.sizes, problem.quarterTurns) {}

  /// One length for all sides, wanted everywhere. Only that is known to every method.
  [[nodiscard]] bool isPlain() const { return demands_.laps == Laps(); }
  [[nodiscard]] bool isSeamsOnly() const { return demands_.laps.seamsOnly && most_ != Point(); }
  [[nodiscard]] Point exact(double width, double height) const {
    return demands_.overlapFor(width, height);
  }
  /// What the searches take off: with pixels, whole ones.
  [[nodiscard]] Point taken(double width, double height) const {
    return roundedUp(exact(width, height));
  }
  [[nodiscard]] Point roundedUp(Point overlap) const;
  /// Over all sizes in stock, on each axis.
  [[nodiscard]] Point least() const { return least_; }
  [[nodiscard]] Point most() const { return most_; }
  /// The size less the least that each of its sides loses, whichever way up it stands.
  [[nodiscard]] Size widestInner(Size size) const;
  /// Up to this factor on the size, nothing more than `spare` is left of it, either way up.
  [[nodiscard]] double vanishingFactor(const Size& size, double spare) const;
  /// For each axis, the factor at which the size has so much left after the overlap.
  [[nodiscard]] Point factorsToHold(const Size& size, Point sides) const;

 private:
  Demands demands_;
  bool quarterTurns_;
  Point least_;
  Point most_;
};

}  // namespace rectcover
