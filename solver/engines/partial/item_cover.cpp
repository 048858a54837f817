#include "solver/engines/partial/item_cover.h"

#include <algorithm>
#include <array>
#include <map>

#include "solver/methods/setcover/max_cover.h"
#include "solver/methods/setcover/positions.h"

namespace rectcover::engines {

std::optional<ItemCover> coverItems(Scheduler& scheduler, std::span<const partial::Item> items,
                                    const partial::PieceRules& rules, const search::Aim& aim) {
  // Each item asks for the least inset, so that the bound holds for all shapes.
  Point inset{kInfinity, kInfinity};
  for (const Point own : rules.insets) inset = {std::min(inset.x, own.x), std::min(inset.y, own.y)};
  const BoxTree locks(rules.fixed);
  double secured = 0;
  std::map<std::array<double, 4>, double> worths;
  for (const partial::Item& item : items) {
    bool isHeld = false;
    locks.forEach([&](const Box& lock) { return !isHeld && contains(lock, item.box); },
                  [&](std::size_t) { isHeld = true; });
    Box box = intersection(grown(item.box, inset.x, inset.y), grown(rules.extent, rules.slack));
    if (rules.pixels) box = snappedOut(box, *rules.pixels, 2 * rules.slack);
    (isHeld ? secured : worths[{box.x0, box.y0, box.x1, box.y1}]) += item.worth;
  }
  std::vector<Box> boxes;
  boxes.reserve(worths.size());
  for (const auto& [sides, worth] : worths)
    boxes.push_back({sides[0], sides[1], sides[2], sides[3]});

  // Between whole pixels, anything less than one more makes no difference.
  const double slack =
      rules.pixels ? std::min(rules.pixels->stepX, rules.pixels->stepY) / 4 : 2.25 * rules.slack;
  const Stock stock = rules.stock.grownBy(slack);
  const setcover::BoxIndex index(std::move(boxes), stock.longest().y);
  Budget listing = scheduler.optional().slice(scheduler.allowance() / 4);
  std::optional<setcover::UsefulPositions> useful =
      setcover::usefulPositions(index, stock, listing);
  if (!useful) return std::nullopt;
  for (setcover::Index row = 0; row < index.size(); ++row) {
    const auto [x0, y0, x1, y1] = index[row];
    useful->matrix.weights[row] = worths.at({x0, y0, x1, y1});
  }
  const setcover::MaxCoverResult found = setcover::solveMaxCover(
      scheduler, {std::move(useful->matrix), aim.budget, aim.quota - secured});
  ItemCover cover{{}, found.bound + (aim.budget ? secured : 0)};
  for (const setcover::Index position : found.choice.positions) {
    const Placement& placement = useful->placements[position];
    cover.pieces.push_back(rules.pieceAround(rules.shapeOf(placement), centreOf(placement.box)));
  }
  return cover;
}

}  // namespace rectcover::engines
