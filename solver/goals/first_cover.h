#pragma once

#include "solver/base/scheduler.h"
#include "solver/exact/refutation.h"
#include "solver/goals/subproblem.h"
#include "solver/search/row_start.h"

namespace rectcover::goals {

/// What becomes of the user's start rectangles once they are mended to a cover.
enum class StartUse { Keep, KeepIfCheapest };

/// Plain rows are all that a caller needs who has a better first cover of its own.
enum class RowEffort { Plain, Fine };

struct Decision {
  bool covered = false;
  Placements layout = {};  ///< The cover, or else the best attempt.
  bool fromStart = false;  ///< The cover is the user's start, mended where it had to be.
  bool inRows = false;     ///< It stands in straight rows or columns.
  std::optional<Refutation> refutation = {};
  std::optional<search::PlainGrid> grid = {};
};

/// The decision problem: finds any cover, or proves that there is none. Searches and provers run
/// side by side, as a portfolio, and the first answer ends them all.
Decision findFirstCover(Scheduler& scheduler, const NormalisedProblem& normalised,
                        const Subproblem& subproblem, StartUse use, RowEffort effort);

}  // namespace rectcover::goals
