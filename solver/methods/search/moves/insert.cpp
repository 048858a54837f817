// Adds a rectangle from the stock, if the cap on the price leaves room or it can be traded for.
#include "solver/methods/search/moves/move.h"

namespace rectcover::search {

void proposeInsert(MoveContext& context) {
  for (const OrientedSize* shape : context.drawSpares(0)) {
    context.propose(context.count(), *shape, 0);
  }
}

}  // namespace rectcover::search
