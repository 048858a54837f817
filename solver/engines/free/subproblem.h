#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "solver/base/stock.h"
#include "solver/engines/engine.h"
#include "solver/engines/free/inner_problem.h"
#include "solver/methods/search/lp_polisher.h"
#include "solver/methods/search/residual.h"

namespace rectcover::engines {

inline constexpr double kMostRasterCells = 2e6;

/// A whole problem or one of its islands, ready for the searches and the provers. Their covers
/// leave out the locked rectangles.
struct Subproblem {
  search::Residual residual;  ///< The locked rectangles are fixed on it.
  Stock stock;                ///< Without the locked rectangles.
  std::shared_ptr<search::LpPolisher> polisher;
  std::vector<Instance> necessary;  ///< See InnerProblem::necessary(). Their costs are the prices.
  Placements locked = {};
  bool tidyRows = false;
  bool necessarySuffices = true;  ///< Then there is one such instance.
  /// The overlap, if it is all that the last of those instances lacks to be the whole problem.
  double missingOverlap = 0;
  double part = 1;  ///< An island's share of the whole problem, and so of its time and memory.

  /// All that may be placed, with the locked ones.
  [[nodiscard]] std::size_t rectangles() const { return stock.total() + locked.size(); }
  [[nodiscard]] double lockedPrice() const { return stock.priceOf(locked); }
  /// All islands are worked on at once, so their rasters share one limit.
  [[nodiscard]] double mostRasterCells() const {
    return std::min(1.0, 2 * part) * kMostRasterCells;
  }
  /// What the exact search must be told about one of the necessary instances.
  [[nodiscard]] double overlapFor(const Instance& instance) const {
    return &instance == &necessary.back() ? missingOverlap : 0;
  }
  /// Its cover as a solution, if it is one. That search ignores locks, pixels, rows and extents.
  [[nodiscard]] std::optional<Placements> solutionOf(Placements layout, double overlap) const;
};

/// What the strategies of free placement share.
struct Workspace {
  Workspace(const Job& given, Target target);

  /// Ends the searches early enough to finish so many rectangles within the time limit.
  void reserveTimeFor(std::size_t rectangles, bool widens) const;

  Job job;
  Scheduler& scheduler;
  const NormalisedProblem& problem;
  InnerProblem inner;
  Subproblem subproblem;
};

/// What a strategy makes of the first cover.
struct Improvement {
  Placements cover;
  ProvedBound bound = {};
  bool stays = false;                   ///< It is the user's start, and nothing beat it.
  std::optional<Placements> rows = {};  ///< The best cover by rows, if it looked for one.
};

}  // namespace rectcover::engines
