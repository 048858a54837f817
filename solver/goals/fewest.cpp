// The fewest rectangles: geometric set cover in which every rectangle has the price 1.
#include "solver/base/format.h"
#include "solver/goals/lowest_price.h"

namespace rectcover::goals {

constexpr GoalRules kFewest{
    .pursue = minimisePrice,
    .valueOf = [](const Result& cover) { return static_cast<double>(cover.rectangles.size()); },
    .describe =
        [](const Standing& cover, const std::string& /*unit*/) {
          const std::string needed = numberText(cover.bound.value_or(0)) +
                                     (cover.bound == 1 ? " is needed" : " are needed");
          return cover.boundText("no cover has fewer", "at least " + needed) + cover.gridText();
        },
    .bound = &Result::lowerBound,
    .widens = true};

}  // namespace rectcover::goals
