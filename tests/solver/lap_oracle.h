// The definition of the laps, tried point by point with GEOS.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "rectcover/demands.h"
#include "solver/geometry/paths.h"
#include "tests/solver/problems.h"

namespace rectcover::problems {

/// All is upright, in the frame of the layout.
class LapOracle {
 public:
  LapOracle(const Target& target, const Demands& demands, std::vector<Box> boxes)
      : target_(target), shape_(target), demands_(demands), boxes_(std::move(boxes)) {}

  /// Whether one rectangle holds what a box of its overlap round the point asks for. It may fall
  /// short by `room`.
  [[nodiscard]] bool serves(Point point, double room) const {
    return std::ranges::any_of(boxes_, [&](const Box& box) {
      if (!contains(grown(box, room), point)) return false;
      const auto [x, y] = demands_.overlapFor(box.width(), box.height());
      Box asked = boxAround(point, std::max(x - room, room / 64), std::max(y - room, room / 64));
      asked = demands_.laps.seamsOnly ? shape_.boundsWithin(asked)
                                      : intersection(asked, demands_.extent.value_or(kPlane));
      return isEmpty(asked) || contains(grown(box, room), asked);
    });
  }

  /// It tries points along the outline, and next to the corners of the rectangles and of their
  /// inner boxes.
  [[nodiscard]] std::optional<Point> shortPoint() const {
    const double room = 2 * roomFor(target_, boundsOf(target_));
    std::vector<Point> points;
    forEachPath(target_, [&](std::span<const Point> path, bool isRing) {
      for (std::size_t i = isRing || path.size() == 1 ? 0 : 1; i < path.size(); ++i) {
        const Point from = path[(i + path.size() - 1) % path.size()];
        for (int step = 0; step <= 12; ++step) {
          points.push_back({std::lerp(from.x, path[i].x, step / 12.0),
                            std::lerp(from.y, path[i].y, step / 12.0)});
        }
      }
    });
    std::vector<double> xs;
    std::vector<double> ys;
    for (const Box& box : boxes_) {
      const auto [x, y] = demands_.overlapFor(box.width(), box.height());
      const Box rim = grown(box, 8 * room - x / 2, 8 * room - y / 2);
      xs.insert(xs.end(), {rim.x0, rim.x1});
      ys.insert(ys.end(), {rim.y0, rim.y1});
    }
    const auto isShort = [&](Point point) { return !serves(point, room); };
    for (const double x : xs) {
      for (const double y : ys) {
        if (isShort({x, y}) && holds({x, y})) return Point{x, y};
      }
    }
    const auto found = std::ranges::find_if(points, isShort);
    return found == points.end() ? std::nullopt : std::optional(*found);
  }

  [[nodiscard]] bool holds(Point point) const {
    return shape_.distanceTo(overlay::Shape(point)) == 0;
  }

 private:
  Target target_;
  overlay::Shape shape_;
  Demands demands_;
  std::vector<Box> boxes_;
};

}  // namespace rectcover::problems
