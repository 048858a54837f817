// The quick tests that weigh the whole target against the whole stock.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>
#include <utility>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/format.h"
#include "solver/geometry/paths.h"
#include "solver/methods/exact/claims.h"
#include "solver/methods/exact/proof_text.h"

namespace rectcover::exact {
namespace {

constexpr std::size_t kBarOffsets = 8;
constexpr std::int64_t kMostChords = 8192;
constexpr std::size_t kMostBarSpacings = 3;

enum class ClaimAxis { X, Y };

/// Supply and demand, with all their whole digits and as many more as tell them apart.
std::pair<Message, Message> figures(double supply, double demand, const std::string& unit) {
  int digits = 4;
  const auto figure = [&](double value) {
    const bool everyday = value >= 1 && value < 1e18;
    return Message(Message::Number{
        value, std::max(digits, everyday ? static_cast<int>(std::log10(value + 0.5)) + 1 : 0)});
  };
  while (digits < 17 && figure(supply).text() == figure(demand).text()) ++digits;
  return {inUnit(figure(supply), unit), inUnit(figure(demand), unit)};
}

/// Swaps x and y where need be, so that the axis is x.
Point alongX(Point point, ClaimAxis axis) {
  return axis == ClaimAxis::X ? point : Point{point.y, point.x};
}
std::string nameOf(ClaimAxis axis) { return axis == ClaimAxis::X ? "x" : "y"; }

/// The sum over the stock of the most that `measure(along, across)` gives for each rectangle.
template <typename Measure>
double supplyOf(const Instance& instance, ClaimAxis axis, double growth, Measure measure) {
  double sum = 0;
  for (const Size& size : instance.sizes) {
    if (size.count == std::size_t{0}) continue;
    const Point sides = alongX({size.width + growth, size.height + growth}, axis);
    const double turned = instance.quarterTurns ? measure(sides.y, sides.x) : 0;
    sum +=
        static_cast<double>(size.count.value_or(0)) * std::max(measure(sides.x, sides.y), turned);
  }
  return sum;
}

/// The length of the projection of the target with its margin.
double shadowOf(const Instance& instance, ClaimAxis axis) {
  std::vector<std::pair<double, double>> shadows;
  forEachPath(instance.target, [&](std::span<const Point> path, bool /*isRing*/) {
    const Box box = grown(boundsOfPath(path), instance.margin);
    if (path.empty()) return;
    shadows.push_back(axis == ClaimAxis::X ? std::pair(box.x0, box.x1) : std::pair(box.y0, box.y1));
  });
  std::sort(shadows.begin(), shadows.end());
  double length = 0;
  double reached = -kInfinity;
  for (const auto& [low, high] : shadows) {
    length += std::max(0.0, high - std::max(low, reached));
    reached = std::max(reached, high);
  }
  return length;
}

/// The lengths of the polygons' chords along the axis, at `first`, `first + spacing` and so on.
/// Empty where the edges cross them so often that it would take more than linear time.
std::vector<double> chordsOf(const Target& target, ClaimAxis axis, double first, double spacing,
                             std::size_t count) {
  std::vector<double> chords(count);
  std::size_t crossings = 0;
  const std::size_t mostCrossings = 16 * count + 2 * vertexCount(target);
  const auto chordsBelow = [&](Point point) {
    return static_cast<std::size_t>(
        std::clamp(std::ceil((point.y - first) / spacing), 0.0, static_cast<double>(count)));
  };
  const auto add = [&](const Ring& ring, bool isHole) {
    if (ring.empty()) return;
    const bool leavesUpwards = (signedArea(ring) > 0) == (isHole == (axis == ClaimAxis::Y));
    Point from = alongX(ring.back(), axis);
    std::size_t atStart = chordsBelow(from);
    for (const Point vertex : ring) {
      const Point to = alongX(vertex, axis);
      const std::size_t atEnd = chordsBelow(to);
      for (std::size_t i = std::min(atStart, atEnd); i < std::max(atStart, atEnd); ++i) {
        if (++crossings > mostCrossings) return;
        const double y = first + spacing * static_cast<double>(i);
        const double x = from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x);
        chords[i] += (atEnd > atStart) == leavesUpwards ? x : -x;
      }
      from = to;
      atStart = atEnd;
    }
  };
  for (const Polygon& polygon : target.polygons) {
    add(polygon.shell, false);
    for (const Ring& hole : polygon.holes) add(hole, true);
  }
  return crossings > mostCrossings ? std::vector<double>() : chords;
}

/// Tries bars a little more than `side` steps apart, from several offsets.
std::optional<Claim> claimByBarsApart(const Instance& instance, const ProofGrid& grid,
                                      ClaimAxis axis, std::int64_t side) {
  const std::int64_t fine = side / std::int64_t{kBarOffsets} + 1;
  const std::int64_t spacing = fine * std::int64_t{kBarOffsets};
  const Box bounds = grown(grid.bounds(), -instance.margin);
  const std::int64_t first = grid.nearest(alongX({bounds.x0, bounds.y0}, axis)).y + 1;
  const std::int64_t last = grid.nearest(alongX({bounds.x1, bounds.y1}, axis)).y;
  const std::int64_t count = (last - first) / fine + 1;
  if (last - first < spacing || count > kMostChords) return std::nullopt;
  const auto lengthOf = [&](std::int64_t steps) {
    return static_cast<double>(steps) * grid.step();
  };
  const std::vector<double> chords = chordsOf(instance.target, axis, lengthOf(first),
                                              lengthOf(fine), static_cast<std::size_t>(count));
  const auto covered = [&](double along, double across) {
    return along * (std::floor(across / lengthOf(spacing)) + 1);
  };
  const double supply = supplyOf(instance, axis, instance.tolerance, covered);
  for (std::size_t offset = 0; offset < kBarOffsets; ++offset) {
    double demand = 0;
    std::size_t bars = 0;
    for (std::size_t i = offset; i < chords.size(); i += kBarOffsets, ++bars) demand += chords[i];
    if (demand <= supply) continue;
    const std::int64_t start = first + fine * static_cast<std::int64_t>(offset);
    const auto [has, needs] = figures(supply, demand, instance.unit);
    Message reason = withCure(
        {"%1 %2 lines cross the target for %3 but the {rectangles} can cover only %4 of them",
         {bars, axis == ClaimAxis::X ? "horizontal" : "vertical", needs, has}});
    return Claim{std::move(reason), "bars " + nameOf(axis) + ' ' + std::to_string(start) + ' ' +
                                        std::to_string(spacing) + ' ' + std::to_string(bars) +
                                        '\n'};
  }
  return std::nullopt;
}

}  // namespace

std::optional<Claim> claimByArea(const Instance& instance, const ProofGrid& /*grid*/,
                                 Budget& /*budget*/) {
  const double root =
      std::sqrt(areaOf(instance.target)) + instance.margin * std::sqrt(std::numbers::pi);
  const auto area = [](double width, double height) { return width * height; };
  const double demand = root * root;
  if (supplyOf(instance, ClaimAxis::X, instance.tolerance, area) >= demand) return std::nullopt;
  const auto [has, needs] = figures(supplyOf(instance, ClaimAxis::X, 0, area), demand,
                                    instance.unit.empty() ? "" : instance.unit + "²");
  return Claim{
      withCure({"the {rectangles}' areas total %1 but the target %2 %3",
                {has, instance.margin > 0 ? "with its margin has at least" : "has", needs}}),
      "area\n"};
}

std::optional<Claim> claimByShadow(const Instance& instance, const ProofGrid& /*grid*/,
                                   Budget& /*budget*/) {
  const auto length = [](double along, double /*across*/) { return along; };
  for (const ClaimAxis axis : {ClaimAxis::X, ClaimAxis::Y}) {
    const double demand = shadowOf(instance, axis);
    if (supplyOf(instance, axis, instance.tolerance, length) >= demand) continue;
    const auto [has, needs] = figures(supplyOf(instance, axis, 0, length), demand, instance.unit);
    Message reason = withCure(
        {axis == ClaimAxis::X
             ? "side by side the {rectangles} reach %1 but %2 takes up %3 from left to right"
             : "one above another the {rectangles} reach %1 but %2 takes up %3 from bottom to top",
         {has, instance.margin > 0 ? "the target with its margin" : "the target", needs}});
    return Claim{std::move(reason), "shadow " + nameOf(axis) + '\n'};
  }
  return std::nullopt;
}

std::optional<Claim> claimByBars(const Instance& instance, const ProofGrid& grid, Budget& budget) {
  for (const ClaimAxis axis : {ClaimAxis::X, ClaimAxis::Y}) {
    std::set<std::int64_t, std::greater<>> sides;
    for (const Size& size : instance.sizes) {
      if (size.count == std::size_t{0}) continue;
      const Span span = grid.spanOf(size);
      if (axis == ClaimAxis::X || instance.quarterTurns) sides.insert(span.y);
      if (axis == ClaimAxis::Y || instance.quarterTurns) sides.insert(span.x);
      while (sides.size() > kMostBarSpacings) sides.erase(std::prev(sides.end()));
    }
    for (const std::int64_t side : sides) {
      budget.spend(static_cast<std::int64_t>(1 + vertexCount(instance.target) / 128));
      if (budget.stopped()) return std::nullopt;
      if (auto claim = claimByBarsApart(instance, grid, axis, side)) return claim;
    }
  }
  return std::nullopt;
}

}  // namespace rectcover::exact
