// Recognises rectangles among polygons that were drawn by hand or made by other tools.
#pragma once

#include <optional>
#include <vector>

#include "rectcover/solver.h"

namespace rectcover {

/// A box in a frame that is turned `angle` degrees anticlockwise about (0, 0).
struct Rectangle {
  Box box;
  double angle = 0;
};

/// The rectangle that a ring draws, give or take rounded coordinates (1/1000 of its shorter side).
/// Extra vertices along the sides do no harm. The angle is `preferredAngle` where that fits the
/// ring, and otherwise lies in (-45, 45].
std::optional<Rectangle> rectangleOf(const Ring& ring, double preferredAngle = 0);

/// How far the ring and the rectangle's outline are apart at the worst vertex or corner.
double misfitOf(const Ring& ring, const Rectangle& rectangle);

/// The median angle, which is the layout's own when most rectangles share one. 0 if there are none.
double commonAngle(const std::vector<Rectangle>& rectangles);

/// The smallest box in the frame of `angle` that holds the shape.
Box boxInFrame(const Ring& ring, double angle);
Box boxInFrame(const Target& target, double angle);
Box boxInFrame(const Rectangle& rectangle, double angle);

/// The corners on the map, anticlockwise.
Ring ringOf(const Rectangle& rectangle);

}  // namespace rectcover
