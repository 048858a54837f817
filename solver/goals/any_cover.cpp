// The decision problem of the paper: the first cover that is found will do.
#include "solver/goals/pipeline.h"

namespace rectcover::goals {

constexpr GoalRules kAnyCover{
    .pursue =
        [](Pipeline& pipeline) {
          if (const Decision* first = pipeline.firstCover(StartUse::Keep))
            pipeline.finishTidily(first->layout, first->fromStart);
        },
    .valueOf = [](const Result& cover) { return static_cast<double>(cover.rectangles.size()); },
    .describe =
        [](const Standing& cover, const std::string& /*unit*/) {
          return (cover.count == 1 ? " covers the target" : " cover the target") + cover.gridText();
        }};

}  // namespace rectcover::goals
