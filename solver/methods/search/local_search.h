// Row weighting local search for set cover, with a tabu list, carried over to continuous positions.
// A step picks a bare spot, makes the move over it that gains the most weight, even at a loss, and
// raises the weight of what stays bare. For the discrete method see the README of
// fontanf/setcoveringsolver, which follows Gao et al. (2015) and Lin et al. (2020).
#pragma once

#include <span>

#include "solver/methods/search/moves/move.h"

namespace rectcover::search {

class LocalSearch {
 public:
  /// `stock` still includes the rectangles of `start`.
  LocalSearch(const Residual& residual, const Stock& stock, std::span<const Placement> start,
              std::uint64_t seed, const Budget& budget);

  [[nodiscard]] const Placements& layout() const { return state_.coverage.layout(); }
  [[nodiscard]] const CoverageTracker& coverage() const { return state_.coverage; }
  [[nodiscard]] bool covers() const {
    return !coverage().interrupted() && coverage().bareCount() == 0;
  }
  [[nodiscard]] std::int64_t steps() const { return state_.steps; }

  /// Keeps the weights.
  void restartFrom(std::span<const Placement> start);
  /// Drops the least useful rectangles until the price is at most `cap`, and keeps it so.
  void capPrice(double cap);
  /// Lets one move raise the price and the next drop pay for it. Under a hard cap, a mixed stock
  /// would hardly ever change its sizes.
  void allowTrades() { state_.trades = state_.parameters.trades && state_.stock.rows() > 1; }
  void dropRedundant();
  void dropAny();
  /// One move. The layout must not be a cover.
  void step(Budget& budget);

 private:
  using Id = CoverageTracker::Id;

  void apply(const Reassignment& change);
  void drop(Id id);
  void dropDownToCap();
  void putBack(Id id);

  MoveContext state_;
  Point longest_;
};

}  // namespace rectcover::search
