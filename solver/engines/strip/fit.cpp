#include "solver/engines/strip/fit.h"

#include <algorithm>
#include <cmath>

#include "rectcover/target.h"
#include "solver/geometry/plane.h"

namespace rectcover::strip {
namespace {

/// How far the route may stray from the wished direction, where that is along the shorter side.
constexpr double kStray = 30;

/// The angles from -90 to 90 at which the hull fits in a box of this size.
std::vector<Section> freeAngles(const ConvexHull& hull, double width, double height) {
  const std::vector<Point> steps = hull.calipers();
  const double diagonal = normOf({width, height});
  if (std::ranges::any_of(steps, [&](Point step) { return normOf(step) > diagonal; })) return {};
  std::vector<Section> barred;
  barred.reserve(4 * steps.size());
  const auto bar = [&](double middle, double cosine) {
    if (cosine >= 1) return;
    const double half = std::acos(cosine) / kDegree;
    middle -= 180 * std::round(middle / 180);
    barred.push_back({middle - half, middle + half});
    const double twin = middle > 0 ? middle - 180 : middle + 180;
    if (std::abs(middle) + half > 90) barred.push_back({twin - half, twin + half});
  };
  for (const Point& step : steps) {
    const double length = normOf(step);
    if (length <= std::min(width, height)) continue;
    const double heading = headingOf(step);
    bar(heading, width / length);
    bar(heading + 90, height / length);
  }
  std::ranges::sort(barred, {}, &Section::from);
  std::vector<Section> free;
  double reached = -90;
  for (const Section& range : barred) {
    if (range.from >= reached) free.push_back({reached, range.from});
    reached = std::max(reached, range.to);
  }
  if (reached <= 90) free.push_back({reached, 90});
  return free;
}

}  // namespace

double Window::shorterSide() const { return std::min(width, height); }

Window Window::grownBy(double distance) const {
  Window window = *this;
  window.width += 2 * distance;
  window.height += 2 * distance;
  return window;
}

Window Window::scaledBy(double factor) const {
  Window window = *this;
  window.width *= factor;
  window.height *= factor;
  return window;
}

bool Window::followsRoute() const {
  if (quarterTurns || maxTurn < 180) return false;
  return (upright == Upright::RouteUp && width > height) ||
         (upright == Upright::RouteRight && height > width);
}

std::vector<AngleRange> anglesThatFit(const ConvexHull& hull, const Window& window) {
  Section allowed{-window.maxTurn, window.maxTurn};
  if (window.followsRoute()) {
    const double wish = wishedAngle(hull.outwardStep(), window.upright);
    allowed = {wish - kStray, wish + kStray};
  }
  std::vector<AngleRange> ranges;
  for (const Section& free : freeAngles(hull, window.width, window.height)) {
    for (const int quarters : {0, -2, 2, -1, 1, -3, 3}) {
      const AngleRange range{std::max(allowed.from, free.from + 90 * quarters),
                             std::min(allowed.to, free.to + 90 * quarters), quarters % 2 != 0};
      if (range.from <= range.to && (window.quarterTurns || !range.turned)) ranges.push_back(range);
    }
  }
  return ranges;
}

bool fits(const ConvexHull& hull, const Window& window) {
  return !anglesThatFit(hull, window).empty();
}

Pose centredOn(const ConvexHull& hull, double angle, bool turned) {
  angle = std::remainder(angle, 360);
  angle = angle == -180 ? 180 : angle + 0.0;  // Adding zero turns -0 into 0.
  const Point axis = rotated(Point{1, 0}, angle);
  Box bounds = kNoBox;
  for (const Point& vertex : hull.vertices()) {
    bounds = rectcover::hull(bounds, boxOf(seenAlong(vertex, axis)));
  }
  return {angle, turned, centreOf(bounds)};
}

std::optional<Pose> poseFor(const ConvexHull& hull, const Window& window) {
  const std::vector<AngleRange> ranges = anglesThatFit(hull, window);
  if (ranges.empty()) return std::nullopt;
  const AngleRange widest =
      std::ranges::max(ranges, {}, [](const AngleRange& range) { return range.to - range.from; });
  return centredOn(hull, (widest.from + widest.to) / 2, widest.turned);
}

Rectangle rectangleAt(const Pose& pose, double width, double height) {
  if (pose.turned) std::swap(width, height);
  return {boxAround(pose.centre, width, height), pose.angle};
}

double wishedAngle(Point step, Upright upright) {
  if (upright == Upright::North || step == Point{}) return 0;
  return std::remainder(headingOf(step) - (upright == Upright::RouteUp ? 90 : 0), 360);
}

}  // namespace rectcover::strip
