// Two runs of Dijkstra's method find the ends of each connected part. A walk from one end then
// always steps to the neighbour that is nearest to that end, so it finishes one arm of a fork, or
// one half of a ring, before the other.
#include <algorithm>
#include <functional>
#include <optional>
#include <queue>
#include <utility>

#include "solver/pages/order.h"

namespace rectcover {
namespace {

/// Both ways. A sheet on which no target goes on is linked to those on which its map does.
Groups linksOf(const std::vector<Neighbours>& neighbours) {
  Groups links(neighbours.size());
  for (std::size_t sheet = 0; sheet < neighbours.size(); ++sheet) {
    const bool byTarget = std::ranges::any_of(neighbours[sheet], &Beyond::byTarget);
    for (const Beyond& beyond : neighbours[sheet]) {
      if (beyond.byTarget != byTarget) continue;
      for (const std::size_t other : beyond.sheets) {
        links[sheet].push_back(other);
        links[other].push_back(sheet);
      }
    }
  }
  return links;
}

class LengthwiseWalk {
 public:
  LengthwiseWalk(const std::vector<Land>& land, const std::vector<Neighbours>& neighbours)
      : land_(land),
        links_(linksOf(neighbours)),
        distances_(land.size(), kInfinity),
        visited_(land.size()) {}

  /// The two sheets of this one's part that lie farthest apart along it.
  std::pair<std::size_t, std::size_t> endsAround(std::size_t sheet) {
    const std::size_t end = byDistanceFrom(sheet).back();
    return {end, byDistanceFrom(end).back()};
  }

  /// The whole part, with a new group after each dead end.
  Groups from(std::size_t start) {
    Groups groups;
    for (const std::size_t first : byDistanceFrom(start)) {
      if (visited_[first]) continue;
      std::vector<std::size_t>& group = groups.emplace_back();
      for (std::optional sheet = first; sheet; sheet = stepFrom(*sheet, group))
        visit(*sheet, group);
    }
    return groups;
  }

 private:
  std::vector<std::size_t> byDistanceFrom(std::size_t start) {
    for (const std::size_t sheet : measured_) distances_[sheet] = kInfinity;
    measured_.clear();
    using Entry = std::pair<double, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (queue.emplace(0, start); !queue.empty();) {
      const auto [distance, sheet] = queue.top();
      queue.pop();
      if (distances_[sheet] < kInfinity) continue;
      distances_[sheet] = distance;
      measured_.push_back(sheet);
      for (const std::size_t other : links_[sheet]) {
        if (distances_[other] < kInfinity) continue;
        queue.emplace(distance + gapBetween(land_[sheet].middle, land_[other].middle), other);
      }
    }
    return measured_;
  }

  void visit(std::size_t sheet, std::vector<std::size_t>& group) {
    visited_[sheet] = true;
    group.push_back(sheet);
  }

  /// Takes the dead ends beside the sheet at once, since the walk will not come back for them.
  std::optional<std::size_t> stepFrom(std::size_t sheet, std::vector<std::size_t>& group) {
    std::vector<std::size_t> around = links_[sheet];
    std::ranges::sort(around, {}, [&](std::size_t other) { return distances_[other]; });
    std::optional<std::size_t> next;
    for (const std::size_t other : around) {
      if (visited_[other]) continue;
      if (std::ranges::all_of(links_[other], [&](std::size_t far) { return visited_[far]; })) {
        visit(other, group);
      } else if (!next) {
        next = other;
      }
    }
    return next;
  }

  const std::vector<Land>& land_;
  Groups links_;
  std::vector<double> distances_;
  std::vector<std::size_t> measured_;  ///< The sheets that have a distance.
  std::vector<bool> visited_;
};

}  // namespace

Groups lengthwiseOrder(const SheetSet& sheets, const std::vector<Land>& land,
                       const std::vector<Neighbours>& neighbours) {
  Box extent = kNoBox;
  for (const Land& shown : land) extent = hull(extent, boxOf(shown.middle));
  const auto lateness = [&](const Land& shown) {
    const Point at = shown.middle;
    return extent.width() >= extent.height() ? std::pair(at.x, -at.y) : std::pair(-at.y, at.x);
  };
  LengthwiseWalk walk(land, neighbours);
  BoxTree left = sheets.tree();
  Groups groups;
  const auto earliest = std::ranges::min_element(land, {}, lateness);
  for (std::optional seed = static_cast<std::size_t>(earliest - land.begin()); seed;) {
    const auto [one, other] = walk.endsAround(*seed);
    const auto gapTo = [&](std::size_t end) {
      return gapBetween(land[groups.back().back()].middle, land[end].middle);
    };
    const bool fromOne =
        groups.empty() ? lateness(land[one]) <= lateness(land[other]) : gapTo(one) <= gapTo(other);
    for (std::vector<std::size_t>& group : walk.from(fromOne ? one : other)) {
      for (const std::size_t sheet : group) left.remove(sheet);
      groups.push_back(std::move(group));
    }
    const auto next = left.nearest(land[groups.back().back()].middle);
    seed = next ? std::optional(next->index) : std::nullopt;
  }
  return groups;
}

}  // namespace rectcover
