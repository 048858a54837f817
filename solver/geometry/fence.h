#pragma once

#include <optional>

#include "rectcover/box.h"

namespace rectcover {

/// An extent that lies askew in the layout's frame. Moving a rectangle into an upright extent never
/// bares a point of that, but moving it into a fence may, so the searches must know of it.
class Fence {
 public:
  /// It holds the points that lie in `box` once they are turned by `degrees`. Rectangles may reach
  /// `slack` beyond it, and fall as much short of what they must hold.
  Fence(const Box& box, double degrees, double slack);

  /// The fence for rectangles that have lost this much on each side.
  [[nodiscard]] Fence inset(Point by) const;
  [[nodiscard]] bool fits(double width, double height) const;
  [[nodiscard]] bool holds(const Box& rectangle) const;
  /// The nearest place within the fence. The rectangle must fit.
  [[nodiscard]] Box movedIn(const Box& rectangle) const;
  /// The same among the places at which it holds `needed`, if there are any.
  [[nodiscard]] std::optional<Box> movedOver(const Box& needed, const Box& rectangle) const;

 private:
  /// Where such a rectangle has its centre, after the turn.
  [[nodiscard]] Box centresFor(double width, double height, double slack) const;

  Box box_;
  Point axis_;
  double slack_;
};

}  // namespace rectcover
