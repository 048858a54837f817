#include "solver/methods/search/moves/move.h"

namespace rectcover::search {

float MoveContext::gatherNeeds(Id id, const Box& reach, std::vector<Need>& found) {
  found.clear();
  coverage.appendNeeds(id, found);
  const float heldNow = placer.gainAt(found, coverage.layout()[id].box);
  coverage.appendBare(reach, id, found);
  return heldNow;
}

std::pair<Placement, float> MoveContext::place(std::span<const Need> wanted,
                                               const OrientedSize& shape, const Box& over) {
  const auto [x, y, gain] = placer.best(wanted, shape.width, shape.height, over, random, *budget);
  Box box = coverage.residual().boxAt(x, y, shape.width, shape.height);
  const std::optional<Fence>& fence = coverage.residual().fence();
  if (!fence || fence->holds(box)) return {placed(shape, box), gain};
  box = fence->movedOver(over, box).value_or(fence->movedIn(box));
  return {placed(shape, box), placer.gainAt(wanted, box)};
}

void MoveContext::propose(Id id, const OrientedSize& shape, float loss) {
  const auto [to, gain] = place(needs, shape, spot);
  if (trades) {
    const double refund = id < count() ? stock.price(coverage.layout()[id].size) : 0;
    loss += weightOfRise(stock.price(shape.row) - refund);
  }
  if (gain - loss > best.gain) best = {gain - loss, Reassignment{id, to}};
}

std::span<const OrientedSize* const> MoveContext::drawSpares(double refund) {
  const double mostPrice = trades && idlest ? priceCap : priceCap - price + refund;
  spares.clear();
  std::size_t seen = 0;
  for (const OrientedSize& shape : stock.shapes()) {
    if (stock.left(shape.row) == 0 || stock.price(shape.row) > mostPrice) continue;
    if (++seen <= parameters.sparesTried) {
      spares.push_back(&shape);
    } else if (const std::size_t at = random.below(seen); at < spares.size()) {
      spares[at] = &shape;
    }
  }
  return spares;
}

void MoveContext::findIdlest() {
  idlest.reset();
  double least = kInfinity;
  double total = 0;
  for (Id id = 0; id < count(); ++id) {
    const double own = trades ? stock.price(coverage.layout()[id].size) : 1;
    if (isTabu(id) || own <= 0) continue;
    const double loss = coverage.lossOf(id);
    total += loss;
    if (loss < least * own) {
      least = loss / own;
      idlest = id;
    }
  }
  weightPerPrice = price > 0 ? static_cast<float>(parameters.tradeCredit * total / price) : 0;
}

float MoveContext::weightOfRise(double rise) {
  if (price + rise <= priceCap || !idlest) return weightPerPrice * static_cast<float>(rise);
  const float loss = coverage.lossOf(*idlest);
  const double refund = stock.price(coverage.layout()[*idlest].size);
  if (price + rise - refund <= priceCap)
    return loss + weightPerPrice * static_cast<float>(rise - refund);
  return loss * static_cast<float>(parameters.nextIdlest * rise / refund);
}

}  // namespace rectcover::search
