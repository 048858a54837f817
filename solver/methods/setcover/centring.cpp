#include "solver/methods/setcover/centring.h"

#include <algorithm>
#include <utility>

#include "solver/geometry/box_tree.h"

namespace rectcover::setcover {
namespace {

constexpr int kCentringPasses = 2;

}  // namespace

AssignedBounds assignBoxes(std::span<const Placement> layout, std::span<const Box> boxes,
                           const Budget& budget) {
  const BoxTree tree(boxesOf(layout));
  AssignedBounds assigned{std::vector(layout.size(), kNoBox), {}};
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
      assigned.bare.push_back(box);
    } else {
      assigned.ofRectangle[best] = hull(assigned.ofRectangle[best], box);
    }
  }
  return assigned;
}

std::vector<Box> centre(Placements& layout, std::span<const Box> boxes, const Budget& budget) {
  std::vector<Box> assigned;
  for (int pass = 0; pass < kCentringPasses; ++pass) {
    assigned = assignBoxes(layout, boxes, budget).ofRectangle;
    Placements centred;
    for (std::size_t index = 0; index < layout.size(); ++index) {
      const Box& held = assigned[index];
      if (isEmpty(held)) continue;
      Box& box = centred.emplace_back(layout[index]).box;
      box = hull(held, boxAround(centreOf(held), box.width(), box.height()));
    }
    layout = std::move(centred);
    std::erase_if(assigned, isEmpty);
  }
  return assigned;
}

}  // namespace rectcover::setcover
