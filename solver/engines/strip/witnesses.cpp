#include "solver/engines/strip/witnesses.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace rectcover::strip {
namespace {

/// The least step along the path, as a share of the window's diagonal.
constexpr double kLeastStride = 1e-3;

/// The longest segment with this heading that fits in the window.
double longestAlong(Point step, const Window& window) {
  const double heading = headingOf({std::abs(step.x), std::abs(step.y)});
  const auto longestIn = [&](double width, double height) {
    const double onPage = kDegree * std::clamp(headingOf({width, height}), heading - window.maxTurn,
                                               heading + window.maxTurn);
    return std::min(width / std::cos(onPage), height / std::sin(onPage));
  };
  const double longest = longestIn(window.width, window.height);
  return window.quarterTurns ? std::max(longest, longestIn(window.height, window.width)) : longest;
}

class FarPoints {
 public:
  explicit FarPoints(const Window& window)
      : window_(window), diagonal_(normOf({window.width, window.height})) {}

  [[nodiscard]] std::size_t count() const { return points_.size(); }

  /// Keeps the point if it shares a window with none before. Returns how far to go on.
  double offer(Point point) {
    const double column = std::floor(point.x / diagonal_);
    const double row = std::floor(point.y / diagonal_);
    double depth = -kInfinity;
    for (const double x : {column - 1, column, column + 1}) {
      const auto end = points_.upper_bound({x, row + 1});
      for (auto it = points_.lower_bound({x, row - 1}); it != end; ++it) {
        const Point step = stepBetween(it->second, point);
        const double longest =
            step == Point{} ? window_.shorterSide() : longestAlong(step, window_);
        depth = std::max(depth, longest - normOf(step));
      }
    }
    if (depth >= 0) return std::max(depth + window_.play, kLeastStride * diagonal_);
    points_.emplace(std::pair(column, row), point);
    return window_.shorterSide() / 2;
  }

 private:
  Window window_;
  double diagonal_;
  std::multimap<std::pair<double, double>, Point> points_;  ///< By their cell in a grid.
};

}  // namespace

std::size_t pagesNeeded(const PathIndex& index, const Window& window, std::size_t most,
                        Watch& watch) {
  const Path& path = index.path();
  FarPoints far(window);
  for (const Section& part : path.parts) {
    for (double place = part.from; place < part.to && far.count() <= most;) {
      watch.step();
      place += far.offer(path.pointAt(place));
    }
    far.offer(path.pointAt(part.to));
  }
  if (far.count() > 1) return far.count();
  std::vector<Point> points;
  for (const Section& part : path.parts) index.collect(part, points);
  return fits(ConvexHull().with(points), window) ? 1 : 2;
}

}  // namespace rectcover::strip
