// The restricted master program of the column generation, on the spots and placements so far:
//
//   maximise    sum of weight(p)  -  sum of count(k) * stock dual(k)
//   subject to  the weight in each placement of kind k  <=  cost(k) + stock dual(k)
//
// Its dual is the cheapest fractional cover, with a share of each placement.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/random.h"
#include "solver/methods/bound/bands.h"
#include "solver/methods/bound/kinds.h"
#include "solver/methods/bound/multipliers.h"
#include "solver/methods/bound/sample_grid.h"

namespace rectcover::bound {

class MasterLp {
 public:
  /// Weights and allowances are in units of `typicalCost`. Rectangles are about `typical` in size,
  /// and no spot lies above `top`.
  MasterLp(std::span<const Kind> kinds, double typicalCost, Span typical, std::int64_t top,
           std::uint64_t seed);

  /// Adds spots, and drops those that have long been idle.
  void renewSpots(std::span<const WeightedSpot> added, Budget& budget);
  void addPlacement(std::size_t kind, const PlacedSpan& window);
  /// Takes in those changes, and drops the placements that were idle for more than some rounds.
  /// Must come before the next step(). False if the program has grown too large, after which it
  /// must not be stepped.
  bool rebuild(int idleRounds, Budget& budget);
  /// One pass over the placements, and one over the weights. A smaller step size is slower, but
  /// keeps the weights closer to feasible.
  void step(double stepSize, Budget& budget);

  /// The spots that have weight, from left to right.
  [[nodiscard]] std::vector<WeightedSpot> weights() const;
  /// The same, but the mean of the last steps, which swings less round the solution.
  [[nodiscard]] std::vector<WeightedSpot> meanWeights() const;
  /// The placements that have a share.
  [[nodiscard]] std::vector<WeightedWindow> cover() const;
  /// The most that a placement of this kind may hold: its cost and its stock dual.
  [[nodiscard]] double allowance(std::size_t kind) const;
  [[nodiscard]] double coverCost() const;

 private:
  using Supplies = std::vector<Multipliers::Supply>;
  struct SpotRow {
    GridPoint spot;
    double weight = 0;  ///< As of the last renewal.
    std::uint32_t place = 0;
    int idleRounds = 0;
  };
  struct Column {
    double primal = 0;
    std::uint32_t kind = 0;
    std::uint32_t firstEntry = 0;
    std::uint32_t entryCount = 0;
    int idleRounds = 0;
    PlacedSpan window;
  };
  /// The placements whose lower side is at some heights, and the spots there. They reach no further
  /// than into the next slab, so every other slab can take its step at the same time.
  struct Slab {
    Supplies supplies;  ///< Their use is that of this slab, unless a stock is limited.
    std::vector<Column> columns = {};
    std::vector<std::uint32_t> entries = {};  ///< The places of the rows that each column holds.
  };

  [[nodiscard]] std::size_t slabAt(std::int64_t y) const;
  /// Calls `work` with the even slabs, or the odd ones.
  template <typename Work>
  void forEveryOtherSlab(std::size_t first, Budget& budget, Work work);
  /// Returns the entries, and gives up once they are too many.
  std::size_t renewColumns(Slab& slab, const Strips& strips, int idleRounds, std::uint64_t salt,
                           std::size_t mostEntries);
  void descend(Slab& slab);
  [[nodiscard]] std::vector<WeightedSpot> spotsWith(std::span<const double> weights) const;
  /// For assertions: sums the primal values of each row afresh.
  [[nodiscard]] bool isUpToDate() const;

  std::vector<SpotRow> rows_;  ///< From left to right.
  std::vector<Slab> slabs_;
  std::vector<std::size_t> firstPlaces_;  ///< Rows have their places slab by slab.
  std::vector<double> weights_;           ///< By place, as are the next and the multipliers.
  std::vector<double> means_;
  Multipliers multipliers_;
  std::int64_t slabHeight_;
  std::size_t entryCount_ = 0;
  bool isLimited_ = false;  ///< A stock ties all slabs together, so they take their steps in turn.
  Span typical_;
  Random random_;
};

}  // namespace rectcover::bound
