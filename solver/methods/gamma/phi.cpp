#include "solver/methods/gamma/phi.h"

#include <utility>

namespace rectcover::gamma {

Part::Part(Ring ring) : vertices(std::move(ring)) {
  normals.reserve(vertices.size());
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const Point from = vertices[i];
    const Point to = vertices[(i + 1) % vertices.size()];
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    normals.push_back(length > 0 ? Point{(to.y - from.y) / length, (from.x - to.x) / length}
                                 : Point{});
    bounds = hull(bounds, boxOf(from));
  }
}

double phi(const Part& part, const Box& box) {
  double best = -kInfinity;
  forEachSeparator(
      part, box, [&](const Separator& function) { best = std::max(best, function.valueAt(box)); });
  return best;
}

}  // namespace rectcover::gamma
