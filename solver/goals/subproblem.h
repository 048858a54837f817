#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "solver/base/stock.h"
#include "solver/base/tuning.h"
#include "solver/goals/normalised_problem.h"
#include "solver/search/lp_polisher.h"
#include "solver/search/residual.h"

namespace rectcover::goals {

/// What the goal counts for each row, as whole numbers of one unit where the costs allow it, so
/// that bounds can be rounded up.
struct Prices {
  std::vector<double> ofRow;
  double unit = 1;
};
Prices pricesOf(const Problem& problem);

/// A whole problem or one of its islands, ready for the searches and the provers. Their covers
/// leave out the locked rectangles.
struct Subproblem {
  search::Residual residual;  ///< The locked rectangles are fixed on it.
  Stock stock;                ///< Without the locked rectangles.
  std::shared_ptr<search::LpPolisher> polisher;
  std::vector<Instance>
      necessary;  ///< See NormalisedProblem::necessary(). Their costs are the prices.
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
    return std::min(1.0, 2 * part) * tuning::kMostRasterCells;
  }
  /// What the exact search must be told about one of the necessary instances.
  [[nodiscard]] double overlapFor(const Instance& instance) const {
    return &instance == &necessary.back() ? missingOverlap : 0;
  }
  /// Its cover as a solution, if it is one. That search ignores locks, pixels and rows.
  [[nodiscard]] std::optional<Placements> solutionOf(Placements layout, double overlap) const;
};

/// Only bench/margins_driver.cpp turns the paper's model off, to show what it earns.
enum class GammaUse { On, Off };

Subproblem subproblemOf(const NormalisedProblem& normalised, const Prices& prices,
                        GammaUse gamma = GammaUse::On);

}  // namespace rectcover::goals
