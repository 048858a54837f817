#include "solver/methods/gamma/parts.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "rectcover/rectangle.h"
#include "solver/geometry/convex_parts.h"
#include "solver/geometry/paths.h"

namespace rectcover::gamma {
namespace {

std::vector<Part> partsOf(const Target& target, Budget& budget) {
  std::vector<Part> parts;
  for (const Polygon& polygon : target.polygons) {
    if (polygon.holes.empty() && polygon.shell == ringOf({boundsOfPath(polygon.shell), 0})) {
      parts.emplace_back(polygon.shell);  // A box needs no triangles.
      continue;
    }
    for (Ring& ring : convexParts(polygon, budget)) parts.emplace_back(std::move(ring));
  }
  for (const Line& line : target.lines) {
    const std::size_t before = parts.size();
    for (std::size_t i = 1; i < line.size(); ++i) {
      if (line[i - 1] != line[i]) parts.emplace_back(Ring{line[i - 1], line[i]});
    }
    if (parts.size() == before && !line.empty()) parts.emplace_back(Ring{line.front()});
  }
  for (const Point point : target.points) parts.emplace_back(Ring{point});
  budget.spend(static_cast<std::int64_t>(parts.size()));
  if (budget.stopped()) parts.clear();
  return parts;
}

std::vector<Box> boundsOfEach(const std::vector<Part>& parts) {
  std::vector<Box> bounds;
  bounds.reserve(parts.size());
  for (const Part& part : parts) bounds.push_back(part.bounds);
  return bounds;
}

}  // namespace

Parts::Parts(const Target& target, Budget& budget)
    : parts_(partsOf(target, budget)), complete_(!budget.stopped()), tree_(boundsOfEach(parts_)) {}

Parts::Least Parts::leastPhi(const Box& box, double limit, Budget& budget) const {
  constexpr std::size_t kStepsPerWork = 100;
  Least least{nullptr, limit};
  std::size_t steps = kStepsPerWork / 2;
  const auto mayBeLess = [&](const Box& bounds) {
    ++steps;
    return std::max({box.x0 - bounds.x1, box.y0 - bounds.y1, bounds.x0 - box.x1,
                     bounds.y0 - box.y1}) < least.phi;
  };
  tree_.forEach(mayBeLess, [&](std::size_t index) {
    steps += parts_[index].vertices.size();
    const double value = phi(parts_[index], box);
    if (value < least.phi) least = {&parts_[index], value};
  });
  budget.spend(static_cast<std::int64_t>(steps / kStepsPerWork));
  return least;
}

}  // namespace rectcover::gamma
