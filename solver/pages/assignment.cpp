#include "rectcover/assignment.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "rectcover/box.h"
#include "rectcover/target.h"
#include "solver/base/scheduler.h"
#include "solver/geometry/box_tree.h"
#include "solver/geometry/clipping.h"

namespace rectcover {
namespace {

/// Area counts before length, and length before points.
using Shown = std::tuple<double, double, std::ptrdiff_t>;

Shown shownOn(const Rectangle& sheet, const Target& feature) {
  const Target upright = rotated(feature, -sheet.angle);
  const auto areaWithin = [&](const Ring& ring) {
    return std::abs(signedArea(clipping::ringWithin(ring, sheet.box)));
  };
  double area = 0;
  for (const Polygon& polygon : upright.polygons) {
    area += areaWithin(polygon.shell);
    for (const Ring& hole : polygon.holes) area -= areaWithin(hole);
  }
  double length = 0;
  for (const Line& line : upright.lines) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      const Box part = clipping::segmentWithin(line[i - 1], line[i], sheet.box);
      if (!isEmpty(part)) length += std::hypot(part.width(), part.height());
    }
  }
  return {area, length, std::ranges::count_if(upright.points, [&](Point point) {
            return contains(sheet.box, point);
          })};
}

/// `nearby` lists the sheets that may show it, in rising order.
Assignment assignmentOf(const Target& feature, std::span<const std::size_t> nearby,
                        std::span<const Rectangle> sheets, double tolerance) {
  Assignment best;
  double deepest = -2 * tolerance;
  std::optional<Rectangle> bounds;
  for (const std::size_t index : nearby) {
    const auto& [box, angle] = sheets[index];
    if (!bounds || bounds->angle != angle) bounds = {boxInFrame(feature, angle), angle};
    const Box& inner = bounds->box;
    const double depth =
        std::min({inner.x0 - box.x0, inner.y0 - box.y0, box.x1 - inner.x1, box.y1 - inner.y1});
    if (depth < deepest + tolerance || (best.sheet && depth <= deepest + tolerance)) continue;
    deepest = depth;
    best = {index, std::max(0.0, depth)};
  }
  if (best.sheet) return best;
  Shown most;
  for (const std::size_t index : nearby) {
    const Shown shown = shownOn(sheets[index], feature);
    if (shown <= most) continue;
    most = shown;
    best.sheet = index;
  }
  return best;
}

}  // namespace

std::optional<std::vector<Assignment>> assignFeatures(std::span<const Target> features,
                                                      std::span<const Rectangle> sheets,
                                                      double tolerance, Observer& observer) {
  std::vector<Assignment> assignments(features.size());
  const bool finished = runUntilCancelled(observer, [&](const Budget& budget) {
    std::vector<Box> bounds;
    bounds.reserve(sheets.size());
    for (const Rectangle& sheet : sheets) bounds.push_back(grown(boxInFrame(sheet, 0), tolerance));
    const BoxTree tree(bounds);
    std::vector<std::size_t> nearby;
    for (std::size_t index = 0; index < features.size() && !budget.stopped(); ++index) {
      const Box own = boundsOf(features[index]);
      nearby.clear();
      tree.forEach([&](const Box& box) { return meets(box, own); },
                   [&](std::size_t sheet) { nearby.push_back(sheet); });
      std::ranges::sort(nearby);
      assignments[index] = assignmentOf(features[index], nearby, sheets, tolerance);
    }
  });
  return finished ? std::optional(std::move(assignments)) : std::nullopt;
}

}  // namespace rectcover
