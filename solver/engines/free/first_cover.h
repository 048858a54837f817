#pragma once

#include "solver/base/scheduler.h"
#include "solver/engines/free/subproblem.h"
#include "solver/methods/exact/refutation.h"
#include "solver/methods/search/row_start.h"

namespace rectcover::engines {

struct FirstCoverParameters {
  bool quickTests = true;
  bool surplus = true;  ///< Lay more rectangles than the stock has, and drop some.
  std::int64_t mostRowWork = 600'000;
  std::int64_t mendingSteps = 2000;
  std::int64_t mostAttemptWork = 300'000;
};

/// What becomes of the user's start rectangles once they are mended to a cover.
enum class StartUse { Keep, KeepIfCheapest };

/// Plain rows are all that a caller needs who has a better first cover of its own. One who lays
/// fine rows later needs them now only if plain ones take more than the stock.
enum class RowEffort { Plain, FineIfNeeded, Fine };

/// The work that fine rows may take.
std::int64_t rowWorkIn(const Workspace& space);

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
Decision findFirstCover(const Workspace& space, StartUse use, RowEffort effort);

}  // namespace rectcover::engines
