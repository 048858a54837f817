// The lowest cost: weighted geometric set cover.
#include "solver/base/format.h"
#include "solver/goals/lowest_price.h"

namespace rectcover::goals {

constexpr GoalRules kCheapest{
    .pursue = minimisePrice,
    .valueOf = [](const Result& cover) { return cover.cost; },
    .describe =
        [](const Standing& cover, const std::string& /*unit*/) {
          return " at a cost of " + numberText(cover.figure) +
                 cover.boundText("no cover costs less",
                                 "any cover costs at least " + numberText(cover.bound.value_or(0)));
        },
    .bound = &Result::lowerBound,
    .priceOf = costOf,
    .widens = true};

}  // namespace rectcover::goals
