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
#include "solver/methods/bound/kinds.h"
#include "solver/methods/bound/multipliers.h"
#include "solver/methods/bound/sample_grid.h"
#include "solver/methods/bound/separation.h"

namespace rectcover::bound {

class MasterLp {
 public:
  /// Weights and allowances are in units of `typicalCost`. Rectangles are about `typical` in size.
  MasterLp(std::span<const Kind> kinds, double typicalCost, Span typical, std::uint64_t seed);

  void addSpot(GridPoint spot, double weight);
  void addPlacement(std::size_t kind, const PlacedSpan& window);
  /// Drops what has long been idle and takes in what was added. Must come before the next step().
  /// False if the program has grown too large, after which it must not be stepped.
  bool rebuild(Budget& budget);
  /// One pass over the placements, and one over the weights. A smaller step size is slower, but
  /// keeps the weights closer to feasible.
  void step(double stepSize, Budget& budget);

  /// The spots that have weight.
  [[nodiscard]] std::vector<WeightedSpot> weights() const;
  /// The placements that have a share.
  [[nodiscard]] std::vector<WeightedWindow> cover() const;
  /// The most that a placement of this kind may hold: its cost and its stock dual.
  [[nodiscard]] double allowance(std::size_t kind) const;
  [[nodiscard]] double coverCost() const;

 private:
  /// For assertions: sums the primal values of each row and kind afresh.
  [[nodiscard]] bool isUpToDate() const;

  struct SpotRow {
    GridPoint spot;
    double weight = 0;
    int idleRounds = 0;
  };
  struct Column {
    PlacedSpan window;
    double primal = 0;
    std::uint32_t kind = 0;
    int idleRounds = 0;
    std::uint32_t firstEntry = 0;
    std::uint32_t entryCount = 0;
  };

  std::vector<SpotRow> rows_;
  std::vector<Column> columns_;
  std::vector<std::uint32_t> entries_;  ///< The rows that each column holds.
  Multipliers multipliers_;
  Span typical_;
  Random random_;
};

}  // namespace rectcover::bound
