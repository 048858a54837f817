// Adds a rectangle from the stock, where the cap on the price leaves room for one.
#include "solver/search/moves/move.h"

namespace rectcover::search {

void proposeInsert(MoveContext& context) {
  for (const OrientedSize* shape : context.drawSpares(context.priceCap - context.price)) {
    context.propose(context.count(), *shape, 0);
  }
}

}  // namespace rectcover::search
