#pragma once

#include <vector>

#include "solver/base/budget.h"
#include "solver/methods/setcover/reduction.h"

namespace rectcover::setcover {

struct BranchParameters {
  bool enabled = true;
  int rootRounds = 14;
  int nodeRounds = 8;
  int nodeRoundsWithOwnPrices = 2;
  int diveRounds = 2;
  std::size_t mostRowsOfSmallBlock = 200;
  /// Each level of the tree keeps a matrix, so these two bound its memory.
  std::int64_t mostEntriesToBranch = 150'000;
  int deepestBranch = 100;
};

struct MatrixOutcome {
  double bound = 0;  ///< No cover costs less.
  Choice cover = {.price = kInfinity};
  std::vector<CoverMatrix::Column> primals = {};  ///< The linear relaxation's fractional cover.
};

/// Reduces the matrix, and for each block bounds it, dives for a cover and then branches. Branching
/// gets `effort` units in all, and without any, large blocks are only bounded. It ends as soon as
/// no cover can cost less than `cutoff`.
MatrixOutcome solveMatrix(CoverMatrix matrix, double cutoff, std::int64_t effort, Budget& budget);
/// The same for a matrix that is reduced already.
MatrixOutcome solveReduced(Reduction reduction, double cutoff, std::int64_t effort, Budget& budget);

/// Whether a bound shows, but for the rounding of sums, that nothing is cheaper than this price.
inline bool reaches(double bound, double price) { return bound >= price * (1 - 5e-10); }

}  // namespace rectcover::setcover
