// Replaces a rectangle by one of another size from the stock.
#include "solver/methods/search/moves/move.h"

namespace rectcover::search {

void proposeResize(MoveContext& context) {
  if (context.stock.rows() == 1) return;
  const std::size_t row = context.coverage.layout()[context.subject].size;
  for (const OrientedSize* shape : context.drawSpares(context.stock.price(row))) {
    if (shape->row != row) context.propose(context.subject, *shape, context.held);
  }
}

}  // namespace rectcover::search
