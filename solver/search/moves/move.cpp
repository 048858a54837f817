#include "solver/search/moves/move.h"

#include "solver/base/tuning.h"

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
  return {placed(shape, coverage.residual().boxAt(x, y, shape.width, shape.height)), gain};
}

void MoveContext::propose(Id id, const OrientedSize& shape, float loss) {
  const auto [to, gain] = place(needs, shape, spot);
  if (gain - loss > best.gain) best = {gain - loss, Reassignment{id, to}};
}

std::span<const OrientedSize* const> MoveContext::drawSpares(double mostPrice) {
  spares.clear();
  std::size_t seen = 0;
  for (const OrientedSize& shape : stock.shapes()) {
    if (stock.left(shape.row) == 0 || stock.price(shape.row) > mostPrice) continue;
    if (++seen <= tuning::kSparesTried) {
      spares.push_back(&shape);
    } else if (const std::size_t at = random.below(seen); at < spares.size()) {
      spares[at] = &shape;
    }
  }
  return spares;
}

}  // namespace rectcover::search
