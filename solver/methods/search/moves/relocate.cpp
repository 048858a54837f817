// Brings over the rectangle that is of least use anywhere. The gap thus wanders through the cover
// until it reaches a place that can do without a rectangle.
#include "solver/methods/search/moves/move.h"

namespace rectcover::search {

void proposeRelocate(MoveContext& context) {
  if (!context.idlest) return;
  const CoverageTracker::Id idlest = *context.idlest;
  const float loss = context.coverage.lossOf(idlest);
  if (worthOf(context.needs) - loss <= context.best.gain) return;
  for (const OrientedSize& shape : context.stock.shapesOf(context.coverage.layout()[idlest].size)) {
    context.propose(idlest, shape, loss);
  }
}

}  // namespace rectcover::search
