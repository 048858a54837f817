// Exchanges a rectangle with one of a similar size from anywhere in the cover.
#include <cmath>

#include "solver/methods/search/moves/move.h"

namespace rectcover::search {
namespace {

CoverageTracker::Id drawPartner(MoveContext& context, const Placement& own) {
  const auto difference = [&](CoverageTracker::Id id) {
    const Placement& other = context.coverage.layout()[id];
    if (other.size == own.size) return kInfinity;
    return std::abs(other.box.width() - own.box.width()) +
           std::abs(other.box.height() - own.box.height());
  };
  auto partner = static_cast<CoverageTracker::Id>(context.random.below(context.count()));
  for (int draw = 1; draw < context.parameters.partnerDraws; ++draw) {
    const auto other = static_cast<CoverageTracker::Id>(context.random.below(context.count()));
    if (difference(other) < difference(partner)) partner = other;
  }
  return partner;
}

}  // namespace

void proposeSwap(MoveContext& context) {
  if (context.stock.rows() == 1) return;
  const Placement& own = context.coverage.layout()[context.subject];
  const CoverageTracker::Id other = drawPartner(context, own);
  const Placement& partner = context.coverage.layout()[other];
  if (partner.size == own.size || context.isTabu(other)) return;
  const auto here = context.place(context.needs, context.stock.shapeOf(partner), context.spot);
  const Box reach = grown(partner.box, own.box.width() / 2, own.box.height() / 2);
  std::vector<Need>& needs = context.partnerNeeds;
  const float gainSoFar = here.second - context.held - context.gatherNeeds(other, reach, needs);
  // Two near rectangles must not both earn for the same bare spot.
  std::erase_if(needs,
                [&](const Need& need) { return contains(here.first.box, centreOf(need.box)); });
  if (gainSoFar + worthOf(needs) <= context.best.gain) return;
  const auto [there, gain] =
      context.place(needs, context.stock.shapeOf(own), boxOf(centreOf(partner.box)));
  if (gainSoFar + gain > context.best.gain) {
    context.best = {gainSoFar + gain, Reassignment{context.subject, here.first},
                    Reassignment{other, there}};
  }
}

}  // namespace rectcover::search
