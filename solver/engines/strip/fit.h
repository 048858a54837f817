// At which angles a set of points fits on a page, in continuous angles.
//
// Two points that lie d apart in the direction φ rule out the angles within acos(width / d) of φ,
// and those within acos(height / d) of φ + 90°. Only the pairs that rotating calipers touch matter.
#pragma once

#include <optional>
#include <vector>

#include "rectcover/strip.h"
#include "solver/engines/strip/convex_hull.h"

namespace rectcover::strip {

/// The part of a page that the route may use, and the ways in which the page may lie.
struct Window {
  double width = 0;
  double height = 0;
  bool quarterTurns = false;
  double maxTurn = 90;  ///< Up to 180 degrees.
  Upright upright = Upright::North;
  /// More than rounding can move a point. What comes this near to a window counts as in it.
  double play = 0;

  [[nodiscard]] double shorterSide() const;
  /// The fewest pages lay their longer side along the route, so the wish that it runs along the
  /// shorter one has to be a rule. What fits then depends on the direction of travel.
  [[nodiscard]] bool followsRoute() const;
  [[nodiscard]] Window grownBy(double distance) const;
  [[nodiscard]] Window scaledBy(double factor) const;
};

struct Pose {
  double angle = 0;  ///< Of the printed page.
  bool turned = false;
  Point centre;  ///< In the frame of `angle`.
};

struct AngleRange {
  double from = 0;
  double to = 0;
  bool turned = false;
};

/// All angles at which the hull fits. It must not be empty.
std::vector<AngleRange> anglesThatFit(const ConvexHull& hull, const Window& window);
bool fits(const ConvexHull& hull, const Window& window);

Pose centredOn(const ConvexHull& hull, double angle, bool turned);
/// Some pose that holds the hull, if there is one.
std::optional<Pose> poseFor(const ConvexHull& hull, const Window& window);
Rectangle rectangleAt(const Pose& pose, double width, double height);

/// The angle that a page is wished to have if the route runs along `step` on it.
double wishedAngle(Point step, Upright upright);

}  // namespace rectcover::strip
