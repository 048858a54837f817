#include "solver/methods/bound/kinds.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "solver/base/stock.h"

namespace rectcover::bound {
namespace {

constexpr std::size_t kMostBoundKinds = 40;

}  // namespace

std::vector<Kind> kindsOf(const Instance& instance, std::span<const double> costs,
                          const SampleGrid& grid) {
  auto classes = sizeClassesOf(instance, costs, kMostBoundKinds);
  for (unsigned ignoredBits = 46; !classes; ++ignoredBits) {
    classes = sizeClassesOf(instance, costs, kMostBoundKinds, ignoredBits);
  }
  std::ranges::sort(*classes, {}, [](const SizeClass& rows) {
    return std::tie(rows.width, rows.height, rows.cost);
  });
  std::vector<Kind> kinds;
  for (const SizeClass& rows : *classes) {
    Kind kind{{grid.reachOf(rows.width, rows.height)}, rows.cost, rows.count};
    const Span turned = grid.reachOf(rows.height, rows.width);
    if (instance.quarterTurns && turned != kind.reaches.front()) kind.reaches.push_back(turned);
    kinds.push_back(std::move(kind));
  }
  return kinds;
}

const Kind& mainKind(std::span<const Kind> kinds, double area) {
  const auto areaOfOne = [](const Kind* kind) {
    const Span reach = kind->reaches.front();
    return static_cast<double>(reach.x + 1) * static_cast<double>(reach.y + 1);
  };
  std::vector<const Kind*> byValue;
  for (const Kind& kind : kinds) byValue.push_back(&kind);
  std::ranges::stable_sort(byValue, {},
                           [&](const Kind* kind) { return kind->cost / areaOfOne(kind); });
  for (const Kind* kind : byValue) {
    area -= 2 * kind->count * areaOfOne(kind);  // Twice, to stop half-way.
    if (area <= 0) return *kind;
  }
  return *byValue.back();
}

Span longestReach(std::span<const Kind> kinds) {
  Span longest;
  for (const Kind& kind : kinds) {
    for (const Span reach : kind.reaches) {
      longest = {std::max(longest.x, reach.x), std::max(longest.y, reach.y)};
    }
  }
  return longest;
}

}  // namespace rectcover::bound
