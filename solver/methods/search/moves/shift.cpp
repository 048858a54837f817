// Moves a rectangle over the spot, with or without a quarter turn.
#include "solver/methods/search/moves/move.h"

namespace rectcover::search {

void proposeShift(MoveContext& context) {
  for (const OrientedSize& shape :
       context.stock.shapesOf(context.coverage.layout()[context.subject].size)) {
    context.propose(context.subject, shape, context.held);
  }
}

}  // namespace rectcover::search
