#include "solver/geometry/fence.h"

#include <algorithm>
#include <cmath>

#include "rectcover/rectangle.h"
#include "rectcover/target.h"
#include "solver/geometry/clipping.h"
#include "solver/geometry/plane.h"

namespace rectcover {

Fence::Fence(const Box& box, double degrees, double slack)
    : box_(box), axis_(rotated({1, 0}, -degrees)), slack_(slack) {}

Box Fence::centresFor(double width, double height, double slack) const {
  return grown(box_, slack - (width * std::abs(axis_.x) + height * std::abs(axis_.y)) / 2,
               slack - (width * std::abs(axis_.y) + height * std::abs(axis_.x)) / 2);
}

Fence Fence::inset(Point by) const {
  Fence inner = *this;
  inner.box_ = centresFor(2 * by.x, 2 * by.y, 0);
  return inner;
}

bool Fence::fits(double width, double height) const {
  return !isEmpty(centresFor(width, height, slack_ / 2));
}

bool Fence::holds(const Box& rectangle) const {
  return contains(centresFor(rectangle.width(), rectangle.height(), slack_),
                  seenAlong(centreOf(rectangle), axis_));
}

Box Fence::movedIn(const Box& rectangle) const {
  if (holds(rectangle)) return rectangle;
  const Box room = centresFor(rectangle.width(), rectangle.height(), slack_ / 2);
  const Point centre = seenAlong(centreOf(rectangle), axis_);
  const Point nearest{std::max(room.x0, std::min(centre.x, room.x1)),
                      std::max(room.y0, std::min(centre.y, room.y1))};
  return boxAround(seenAlong(nearest, {axis_.x, -axis_.y}), rectangle.width(), rectangle.height());
}

std::optional<Box> Fence::movedOver(const Box& needed, const Box& rectangle) const {
  if (holds(rectangle) && contains(grown(rectangle, slack_), needed)) return rectangle;
  const double width = rectangle.width();
  const double height = rectangle.height();
  const Box holding = grown({needed.x1, needed.y1, needed.x0, needed.y0}, (width + slack_) / 2,
                            (height + slack_) / 2);
  if (isEmpty(holding) || !fits(width, height)) return std::nullopt;
  Ring centres = ringOf({holding, 0});
  for (Point& corner : centres) corner = seenAlong(corner, axis_);
  centres = clipping::ringWithin(std::move(centres), centresFor(width, height, slack_ / 2));
  const Point wanted = seenAlong(centreOf(rectangle), axis_);
  std::optional<Point> nearest;
  for (std::size_t i = 0; i < centres.size(); ++i) {
    const Point to = centres[(i + 1) % centres.size()];
    const Point point = pointBetween(centres[i], to, nearestShare(centres[i], to, wanted));
    if (!nearest || gapBetween(point, wanted) < gapBetween(*nearest, wanted)) nearest = point;
  }
  if (!nearest) return std::nullopt;
  return boxAround(seenAlong(*nearest, {axis_.x, -axis_.y}), width, height);
}

}  // namespace rectcover
