#include "solver/methods/search/outer_parts.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "rectcover/rectangle.h"
#include "solver/methods/search/clearance.h"

namespace rectcover::search {
namespace {

struct OuterParts {
  Region target;
  double margin;
  double finest;
  Budget& budget;
  Target parts = {};

  void add(const Box& cell, const std::vector<Point>& corners) {
    const Box box = target.boundsWithin(cell);
    if (isEmpty(box)) return;
    const double side = std::max(box.width(), box.height());
    std::vector<Point> near;
    std::ranges::copy_if(corners, std::back_inserter(near),
                         [&](Point corner) { return contains(grown(box, margin + side), corner); });
    if (budget.spend(5) && !near.empty() && side > finest && !target.fills(box)) {
      Box low = box;
      Box high = box;
      if (box.width() == side) {
        low.x1 = high.x0 = centreOf(box).x;
      } else {
        low.y1 = high.y0 = centreOf(box).y;
      }
      add(low, near);
      add(high, near);
    } else if (areaOf(box) > 0) {
      parts.polygons.push_back({ringOf({box, 0})});
    } else {
      parts.lines.push_back({{box.x0, box.y0}, {box.x1, box.y1}});
    }
  }
};

}  // namespace

Target outerPartsOf(const Residual& residual, std::vector<Box> cover, double finest,
                    Budget& budget) {
  const Region target = residual.region().withMargin(0);
  const Box bounds =
      intersection(target.bounds(), grown(residual.window(), residual.region().margin()));
  std::vector<Point> corners;
  // Every gap that the bounds reach, so that no part of them lies in one unsplit.
  const Residual wide =
      residual.withMargin(bounds.width() + bounds.height() + residual.region().margin());
  for (const Box& gap : gapsOf(wide, std::move(cover), budget)) {
    corners.insert(corners.end(),
                   {{gap.x0, gap.y0}, {gap.x1, gap.y0}, {gap.x1, gap.y1}, {gap.x0, gap.y1}});
  }
  OuterParts outer{target, residual.region().margin(), finest, budget};
  outer.add(bounds, corners);
  return std::move(outer.parts);
}

}  // namespace rectcover::search
