#include "solver/methods/setcover/part.h"

#include <algorithm>
#include <utility>

#include "solver/methods/setcover/shift_search.h"

namespace rectcover::setcover {
namespace {

constexpr std::size_t kShapesInBands = 2;
constexpr Index kBoxesWorthThreads = 5000;

Box mirrored(const Box& box) { return {box.y0, box.x0, box.y1, box.x1}; }

/// Each band starts at the lowest box that is still bare, and is filled from the left. Boxes that
/// the shape cannot hold stay bare.
Placements inBands(std::vector<Box> boxes, const OrientedSize& shape, bool upright) {
  const double length = upright ? shape.height : shape.width;
  const double depth = upright ? shape.width : shape.height;
  if (upright) std::ranges::transform(boxes, boxes.begin(), mirrored);
  std::erase_if(boxes, [&](const Box& box) { return !fitsIn(box, length, depth); });
  std::ranges::stable_sort(boxes, {}, &Box::y0);
  Placements layout;
  for (auto first = boxes.begin(); first != boxes.end();) {
    const double bottom = first->y0;
    const double top = bottom + depth;
    const auto last = std::stable_partition(
        first, std::ranges::upper_bound(first, boxes.end(), top, {}, &Box::y0),
        [&](const Box& box) { return box.y1 <= top; });
    std::ranges::stable_sort(first, last, {}, &Box::x0);
    for (Box window = kNoBox; first != last; ++first) {
      if (first->x1 <= window.x1) continue;
      window = {first->x0, bottom, first->x0 + length, top};
      layout.push_back(placed(shape, upright ? mirrored(window) : window));
    }
  }
  return layout;
}

/// The price of boxes of which no two can share a rectangle. Infinite if one of them fits none.
double packingBound(const BoxIndex& boxes, const Stock& stock, const Budget& budget) {
  const Point longest = stock.longest();
  Flags isNear(boxes.size());
  double bound = 0;
  for (Index box = 0; box < boxes.size() && !budget.stopped(); ++box) {
    if (isNear[box]) continue;
    double cheapest = kInfinity;
    for (const OrientedSize& shape : stock.shapes()) {
      if (fitsIn(boxes[box], shape.width, shape.height))
        cheapest = std::min(cheapest, stock.price(shape.row));
    }
    bound += cheapest;
    boxes.forEachIn(reachOf(boxes[box], longest.x, longest.y),
                    [&](Index other) { isNear[other] = 1; });
  }
  return bound;
}

}  // namespace

void Part::offer(const CoverageCounts& counts) {
  const auto bare = static_cast<double>(counts.bare().size());
  if (bare == 0) {
    cover.improve({counts.layout(), stock.priceOf(counts.layout())});
  } else if (cover.value() == kInfinity && bare < attempt.value()) {
    attempt.improve({counts.layout(), bare});
  }
}

void begin(Part& part, std::span<const Placement> start, std::uint64_t seed, Budget& budget) {
  part.cover.raiseBound(packingBound(part.boxes, part.stock, budget));
  std::vector<std::function<Placements()>> ways{
      [&] { return Placements(start.begin(), start.end()); }};
  if (!start.empty()) ways.emplace_back([] { return Placements(); });
  const std::span shapes(part.stock.shapes());
  for (const OrientedSize& shape : shapes.first(std::min(shapes.size(), kShapesInBands))) {
    for (const bool upright : {false, true})
      ways.emplace_back([&, upright] { return inBands(part.boxes.boxes(), shape, upright); });
  }
  const auto complete = [&](std::size_t way, Budget& own) {
    if (way > 0 && (part.settled() || own.stopped())) return;
    ShiftSearch search(part.boxes, part.stock, ways[way](), seed);
    search.fill(own);
    part.offer(search.counts());
  };
  if (part.boxes.size() >= kBoxesWorthThreads) return budget.inParallel(ways.size(), complete);
  for (std::size_t way = 0; way < ways.size(); ++way) complete(way, budget);
}

}  // namespace rectcover::setcover
