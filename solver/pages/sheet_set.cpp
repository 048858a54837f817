#include "solver/pages/sheet_set.h"

#include <algorithm>
#include <cmath>

#include "rectcover/target.h"

namespace rectcover {
namespace {

std::vector<Box> boundsInFrame(const std::vector<Rectangle>& sheets, double angle) {
  std::vector<Box> bounds;
  bounds.reserve(sheets.size());
  for (const Rectangle& sheet : sheets) bounds.push_back(boxInFrame(sheet, angle));
  return bounds;
}

std::vector<Box> withHandSlack(std::vector<Box> boxes) {
  for (Box& box : boxes) box = grown(box, kHandSlack * box.width(), kHandSlack * box.height());
  return boxes;
}

}  // namespace

SheetSet::SheetSet(const std::vector<Rectangle>& sheets, double commonAngle, const Budget& budget)
    : bounds_(boundsInFrame(sheets, commonAngle)), tree_(withHandSlack(bounds_), budget) {
  for (const auto& [box, angle] : sheets) {
    boxes_.push_back(box);
    axes_.push_back(rotated(Point{1, 0}, angle - commonAngle));
    shortestSide_ = std::min({shortestSide_, box.width(), box.height()});
  }
}

bool SheetSet::areParallel(std::size_t a, std::size_t b) const {
  const Point axis = seenAlong(axes_[a], axes_[b]);
  return std::min(std::abs(axis.x), std::abs(axis.y)) <= kHandSlack;
}

Point seenFromSide(const Box& box, Side side, Point point) {
  const double across = (point.x - box.x0) / box.width();
  const double down = (box.y1 - point.y) / box.height();
  return std::array<Point, 4>{
      {{across, -down}, {down, across - 1}, {across, down - 1}, {down, -across}}}[side];
}

Point pointAtSide(const Box& box, Side side, Point seen) {
  const auto [across, down] = std::array<Point, 4>{
      {{seen.x, -seen.y}, {1 + seen.y, seen.x}, {seen.x, 1 + seen.y}, {-seen.y, seen.x}}}[side];
  return {box.x0 + across * box.width(), box.y1 - down * box.height()};
}

}  // namespace rectcover
