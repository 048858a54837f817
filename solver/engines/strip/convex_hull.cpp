#include "solver/engines/strip/convex_hull.h"

#include <algorithm>

#include "solver/geometry/plane.h"

namespace rectcover::strip {

// Andrew's monotone chain.
ConvexHull ConvexHull::with(std::span<const Point> points) const {
  if (points.empty()) return *this;
  std::vector<Point> sorted(points.begin(), points.end());
  sorted.insert(sorted.end(), vertices_.begin(), vertices_.end());
  std::sort(sorted.begin(), sorted.end(),
            [](Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); });
  ConvexHull result;
  result.first_ = vertices_.empty() ? points.front() : first_;
  std::vector<Point>& chain = result.vertices_;
  chain.reserve(sorted.size() + 1);
  const auto add = [&](Point point) {
    while (chain.size() >= result.rightmost_ + 2 &&
           crossOf(stepBetween(chain[chain.size() - 2], chain.back()),
                   stepBetween(chain.back(), point)) <= 0) {
      chain.pop_back();
    }
    chain.push_back(point);
  };
  std::for_each(sorted.begin(), sorted.end(), add);
  result.rightmost_ = chain.size() - 1;
  std::for_each(sorted.rbegin() + 1, sorted.rend(), add);
  if (chain.size() > 1) chain.pop_back();
  return result;
}

// Merges the lower and the upper chain by slope. Rounding can then swap only edges that run the
// same way, which does no harm even where all the points lie in one line.
std::vector<Point> ConvexHull::calipers() const {
  const std::size_t count = vertices_.size();
  if (count < 2) return {};
  const auto at = [&](std::size_t index) { return vertices_[index == count ? 0 : index]; };
  std::vector<Point> steps;
  steps.reserve(count);
  for (std::size_t low = 0, high = rightmost_; low < rightmost_ || high < count;) {
    steps.push_back(stepBetween(at(low), at(high)));
    const bool lowTurnsFirst =
        high == count || (low < rightmost_ && crossOf(stepBetween(at(low), at(low + 1)),
                                                      stepBetween(at(high + 1), at(high))) > 0);
    ++(lowTurnsFirst ? low : high);
  }
  return steps;
}

double ConvexHull::diameter() const {
  double longest = 0;
  for (const Point& step : calipers()) longest = std::max(longest, normOf(step));
  return longest;
}

Point ConvexHull::outwardStep() const {
  return stepBetween(first_, std::ranges::max(vertices_, {}, [&](Point vertex) {
                       return gapBetween(first_, vertex);
                     }));
}

}  // namespace rectcover::strip
