#include "rectcover/gamma.h"

#include <utility>

#include "solver/base/scheduler.h"
#include "solver/gamma/gamma_model.h"
#include "solver/geometry/convex_parts.h"

namespace rectcover {

std::vector<Ring> convexParts(std::span<const Polygon> polygons, Observer& observer) {
  std::vector<Ring> parts;
  const bool finished = runUntilCancelled(observer, [&](Budget& budget) {
    for (const Polygon& polygon : polygons) {
      for (Ring& ring : convexParts(polygon, budget)) parts.push_back(std::move(ring));
    }
  });
  return finished ? parts : std::vector<Ring>();
}

std::optional<double> gammaOf(const Target& target, std::span<const Box> boxes,
                              Observer& observer) {
  double value = 0;
  const bool finished =
      runUntilCancelled(observer, [&](Budget& budget) { value = gammaOf(target, boxes, budget); });
  return finished ? std::optional(value) : std::nullopt;
}

}  // namespace rectcover
