// Brings over the rectangle that is of least use anywhere. The gap thus wanders through the cover
// until it reaches a place that can do without a rectangle.
#include "solver/search/moves/move.h"

namespace rectcover::search {

void proposeRelocate(MoveContext& context) {
  CoverageTracker::Id idlest = 0;
  float loss = std::numeric_limits<float>::infinity();
  for (CoverageTracker::Id id = 0; id < context.count(); ++id) {
    if (const float own = context.isTabu(id) ? loss : context.coverage.lossOf(id); own < loss) {
      idlest = id;
      loss = own;
    }
  }
  if (worthOf(context.needs) - loss <= context.best.gain) return;
  for (const OrientedSize& shape : context.stock.shapesOf(context.coverage.layout()[idlest].size)) {
    context.propose(idlest, shape, loss);
  }
}

}  // namespace rectcover::search
