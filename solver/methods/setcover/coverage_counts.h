#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solver/base/budget.h"
#include "solver/base/stock.h"
#include "solver/methods/setcover/box_index.h"

namespace rectcover::setcover {

/// Which rectangles hold which boxes, kept up to date through the moves of a local search. Each box
/// has a weight, and a rectangle's loss is the weight of the boxes that it alone holds.
class CoverageCounts {
 public:
  /// Without `weights`, all are 1.
  CoverageCounts(const BoxIndex& boxes, Stock stock, std::span<const Index> weights = {});

  /// The stock must have one left. The rectangle gets the last slot.
  void add(const Placement& placement);
  void replace(Index slot, const Placement& placement);
  /// The last rectangle takes over the slot.
  void remove(Index slot);
  void raiseBareWeights();

  [[nodiscard]] const Placements& layout() const { return layout_; }
  [[nodiscard]] const Stock& stock() const { return stock_; }
  [[nodiscard]] double price() const { return price_; }
  [[nodiscard]] std::int64_t loss(Index slot) const { return losses_[slot]; }
  /// The boxes that no rectangle holds.
  [[nodiscard]] const std::vector<Index>& bare() const { return bare_; }
  [[nodiscard]] Index holders(Index box) const { return states_[box].holders; }
  /// Only for a box with one holder.
  [[nodiscard]] Index owner(Index box) const { return states_[box].slots; }
  [[nodiscard]] std::int64_t weight(Index box) const { return states_[box].weight; }

  /// For assertions: counts the box's holders, and the rectangle's loss, afresh.
  [[nodiscard]] bool isCountUpToDate(Index box) const;
  [[nodiscard]] bool isLossUpToDate(Index slot) const;

  WorkMeter meter;

 private:
  struct State {
    Index holders = 0;
    Index slots = 0;  ///< The exclusive or of its holders' slots.
    Index placeInBare = 0;
    Index weight = 1;
  };
  void put(Index slot);
  void lift(Index slot);

  const BoxIndex& boxes_;
  Stock stock_;
  Placements layout_;
  std::vector<std::int64_t> losses_;
  std::vector<State> states_;
  std::vector<Index> bare_;
  double price_ = 0;
};

}  // namespace rectcover::setcover
