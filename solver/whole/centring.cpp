#include "solver/whole/centring.h"

#include <algorithm>
#include <utility>

#include "solver/base/tuning.h"
#include "solver/geometry/box_tree.h"

namespace rectcover::whole {

Duties dutiesOf(std::span<const Placement> layout, std::span<const Box> boxes,
                const Budget& budget) {
  const BoxTree tree(boxesOf(layout));
  Duties duties{std::vector(layout.size(), kNoBox), {}};
  for (const Box& box : boxes) {
    if (budget.stopped()) break;
    std::size_t best = layout.size();
    double deepest = -1;
    tree.forEach([&](const Box& bounds) { return contains(bounds, box); },
                 [&](std::size_t index) {
                   const Box& outer = layout[index].box;
                   const double depth = std::min({box.x0 - outer.x0, box.y0 - outer.y0,
                                                  outer.x1 - box.x1, outer.y1 - box.y1});
                   if (depth <= deepest) return;
                   deepest = depth;
                   best = index;
                 });
    if (best == layout.size()) {
      duties.bare.push_back(box);
    } else {
      duties.ofRectangle[best] = hull(duties.ofRectangle[best], box);
    }
  }
  return duties;
}

std::vector<Box> centre(Placements& layout, std::span<const Box> boxes, const Budget& budget) {
  std::vector<Box> duties;
  for (int pass = 0; pass < tuning::kCentringPasses; ++pass) {
    duties = dutiesOf(layout, boxes, budget).ofRectangle;
    Placements centred;
    for (std::size_t index = 0; index < layout.size(); ++index) {
      const Box& duty = duties[index];
      if (isEmpty(duty)) continue;
      Box& box = centred.emplace_back(layout[index]).box;
      box = hull(duty, boxAround(centreOf(duty), box.width(), box.height()));
    }
    layout = std::move(centred);
    std::erase_if(duties, isEmpty);
  }
  return duties;
}

}  // namespace rectcover::whole
