#include "solver/methods/search/fencing.h"

#include <algorithm>

namespace rectcover::search {
namespace {

/// A place that is still out of reach after so many halvings of a rectangle lies on the very edge.
constexpr int kMostHalvings = 24;

/// Covers what is bare in the box, by halves until a rectangle within the fence holds one.
bool fillWithinFence(const Box& box, int halvings, const Fence& fence, Residual& bare, Stock& stock,
                     Placements& cover, const Budget& budget) {
  const Box needed = bare.boundsWithin(box);
  if (isEmpty(needed)) return true;
  if (halvings > kMostHalvings || cover.size() >= kMaxRectangles || budget.stopped()) return false;
  std::optional<Placement> cheapest;
  for (const OrientedSize& shape : stock.shapes()) {
    if (stock.left(shape.row) == 0 ||
        (cheapest && stock.price(cheapest->size) <= stock.price(shape.row))) {
      continue;
    }
    const Box centred = boxAround(centreOf(needed), shape.width, shape.height);
    if (const auto place = fence.movedOver(needed, centred)) cheapest = placed(shape, *place);
  }
  if (cheapest) {
    stock.take(cheapest->size);
    bare = bare.within(kPlane, {&cheapest->box, 1});
    cover.push_back(*cheapest);
    return true;
  }
  Box low = needed;
  Box high = needed;
  if (needed.width() > needed.height()) {
    low.x1 = high.x0 = centreOf(needed).x;
  } else {
    low.y1 = high.y0 = centreOf(needed).y;
  }
  return fillWithinFence(low, halvings + 1, fence, bare, stock, cover, budget) &&
         fillWithinFence(high, halvings + 1, fence, bare, stock, cover, budget);
}

}  // namespace

std::optional<Placements> fencedIn(const Residual& residual, Stock stock, const Placements& cover,
                                   const Budget& budget) {
  const std::optional<Fence>& fence = residual.fence();
  if (!fence) return cover;
  Placements inside;
  std::vector<Box> outside;
  for (const Placement& placement : cover) {
    if (!residual.admits(placement)) {
      outside.push_back(grown(placement.box, residual.slack()));
      continue;
    }
    stock.take(placement.size);
    inside.push_back(placement);
  }
  for (const Box& box : outside) {
    Residual bare = residual.within(box, boxesOf(inside));
    if (!fillWithinFence(box, 0, *fence, bare, stock, inside, budget)) return std::nullopt;
  }
  return inside;
}

}  // namespace rectcover::search
