#include "solver/bound/stock.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <map>
#include <utility>

#include "rectcover/box.h"

namespace rectcover::bound {
namespace {

constexpr std::size_t kMostKinds = 40;

struct JoinedRows {
  double width = 0;
  double height = 0;
  double cost = kInfinity;
  double count = 0;
};

/// Joins rows whose numbers agree in all but their last `ignoredBits`. Gives up, with one too many,
/// as soon as there are too many.
auto joinRows(const Instance& instance, std::span<const double> costs, unsigned ignoredBits) {
  const auto coarse = [&](double value) {
    return std::bit_cast<std::uint64_t>(value) >> ignoredBits;
  };
  std::map<std::array<std::uint64_t, 3>, JoinedRows> joined;
  for (std::size_t row = 0; row < instance.sizes.size() && joined.size() <= kMostKinds; ++row) {
    Size size = instance.sizes[row];
    if (size.count == 0U) continue;
    if (instance.quarterTurns && size.width < size.height) std::swap(size.width, size.height);
    JoinedRows& rows = joined[{coarse(size.width), coarse(size.height), coarse(costs[row])}];
    rows.width = std::max(rows.width, size.width);
    rows.height = std::max(rows.height, size.height);
    rows.cost = std::min(rows.cost, costs[row]);
    rows.count += countOf(size);
  }
  return joined;
}

}  // namespace

double countOf(const Size& size) {
  if (!size.count) return kInfinity;
  return static_cast<double>(*size.count);
}

std::vector<Kind> kindsOf(const Instance& instance, std::span<const double> costs,
                          const Grid& grid) {
  auto joined = joinRows(instance, costs, 0);
  for (unsigned ignoredBits = 46; joined.size() > kMostKinds; ++ignoredBits) {
    joined = joinRows(instance, costs, ignoredBits);
  }
  std::vector<Kind> kinds;
  for (const auto& [key, rows] : joined) {
    Kind kind{{grid.reachOf(rows.width, rows.height)}, rows.cost, rows.count};
    const Reach turned = grid.reachOf(rows.height, rows.width);
    if (instance.quarterTurns && turned != kind.reaches.front()) kind.reaches.push_back(turned);
    kinds.push_back(std::move(kind));
  }
  return kinds;
}

const Kind& mainKind(std::span<const Kind> kinds, double area) {
  const auto areaOfOne = [](const Kind* kind) {
    const Reach reach = kind->reaches.front();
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

Reach longestReach(std::span<const Kind> kinds) {
  Reach longest;
  for (const Kind& kind : kinds) {
    for (const Reach reach : kind.reaches) {
      longest = {std::max(longest.x, reach.x), std::max(longest.y, reach.y)};
    }
  }
  return longest;
}

}  // namespace rectcover::bound
