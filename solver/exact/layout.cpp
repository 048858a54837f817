#include "solver/exact/layout.h"

#include <algorithm>
#include <utility>

namespace rectcover::exact {
namespace {

struct Interval {
  double low = 0;
  double high = 0;
};

/// An interval of the length over the core, halfway between the two ends of its useful range.
Interval intervalOver(Interval core, double length, Interval bounds) {
  double low = (core.low + core.high - length) / 2;
  if (core.high - length < core.low) {
    low = (std::clamp(bounds.low, core.high - length, core.low) +
           std::clamp(bounds.high - length, core.high - length, core.low)) /
          2;
  }
  return {low, low + length};
}

/// The row that holds the kind's next rectangle, when `used` of them are placed.
std::size_t nextRow(const Kind& kind, std::size_t used, const Instance& instance) {
  for (const std::size_t row : kind.rows) {
    const std::size_t count = instance.sizes[row].count.value_or(kMaxGroups);
    if (used < count) return row;
    used -= count;
  }
  return kind.rows.back();
}

}  // namespace

std::vector<Placement> layoutOf(std::span<const Group> groups, const std::vector<Kind>& kinds,
                                const Instance& instance, const Grid& grid) {
  std::vector<Placement> layout;
  std::vector<std::size_t> used(kinds.size());
  const Box& bounds = grid.bounds();
  for (const Group& group : groups) {
    const std::size_t row = nextRow(kinds[group.matched], used[group.matched]++, instance);
    Size size = instance.sizes[row];
    const bool turned = !grid.spanOf(size).holds(group.core());
    if (turned) std::swap(size.width, size.height);
    const Point low = grid.pointAt({-group.extent[kLeft], -group.extent[kBelow]});
    const Point high = grid.pointAt({group.extent[kRight], group.extent[kAbove]});
    const Interval x = intervalOver({low.x, high.x}, size.width, {bounds.x0, bounds.x1});
    const Interval y = intervalOver({low.y, high.y}, size.height, {bounds.y0, bounds.y1});
    layout.push_back({row, {x.low, y.low, x.high, y.high}, turned});
  }
  return layout;
}

}  // namespace rectcover::exact
