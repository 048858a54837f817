// The method of multipliers for a fractional set cover, with coordinate descent on the columns'
// primal values. It needs no factorisation, so rows and columns are cheap to add.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "rectcover/box.h"

namespace rectcover::bound {

/// A step is begin(), then descend() for any columns, then end(). Threads may do these for
/// different rows at once.
struct Multipliers {
  using Rows = std::span<const std::uint32_t>;
  /// The rectangles of one kind.
  struct Supply {
    double cost = 0;
    double count = kInfinity;
    double stockDual = 0;
    double used = 0;  ///< The sum of its columns' primal values.
  };

  template <typename WeightOf>
  void begin(double size, WeightOf weightOf) {
    stepSize = size;
    trials.resize(shortfalls.size());
    beginRows(0, trials.size(), weightOf);
  }
  template <typename WeightOf>
  void beginRows(std::size_t first, std::size_t end, WeightOf weightOf) {
    const double size = stepSize;
    for (std::size_t row = first; row < end; ++row)
      trials[row] = weightOf(row) + size * shortfalls[row];
  }

  /// `load` is the sum of the rows' positive trials. Returns by how much that exceeds the column's
  /// cost, or 0 if its primal value is or was positive.
  double descend(Rows rows, double load, Supply& supply, double& primal) {
    const double excess = load - supply.cost - trialStockDual(supply);
    if (excess <= 0 && primal == 0) return excess;
    const double curvature =
        stepSize * std::max(1.0, static_cast<double>(rows.size())) + stockStepSize(supply);
    const double change = std::max(-primal, excess / curvature);
    primal += change;
    supply.used += change;
    const double drop = stepSize * change;
    for (const std::uint32_t row : rows) trials[row] -= drop;
    return 0;
  }

  template <typename WeightOf>
  void end(WeightOf weightOf) {
    endStock();
    endRows(0, trials.size(), weightOf, kInfinity);
  }
  /// No weight rises above the ceiling.
  template <typename WeightOf>
  void endRows(std::size_t first, std::size_t end, WeightOf weightOf, double ceiling) {
    const double size = stepSize;
    for (std::size_t row = first; row < end; ++row) {
      shortfalls[row] = (trials[row] - weightOf(row)) / size;
      weightOf(row) = std::min(std::max(trials[row], 0.0), ceiling);
    }
  }
  void endStock() {
    for (Supply& supply : supplies) supply.stockDual = trialStockDual(supply);
  }

  /// The most that any column may hold.
  [[nodiscard]] double mostAllowed() const {
    double most = 0;
    for (const Supply& supply : supplies) most = std::max(most, supply.cost + supply.stockDual);
    return most;
  }
  /// The row of a stock of n sums n times as much as any other.
  [[nodiscard]] double stockStepSize(const Supply& supply) const {
    return stepSize / std::max(1.0, supply.count);
  }
  [[nodiscard]] double trialStockDual(const Supply& supply) const {
    if (supply.count == kInfinity) return 0;
    return std::max(0.0, supply.stockDual + stockStepSize(supply) * (supply.used - supply.count));
  }

  std::vector<Supply> supplies = {};
  std::vector<double> shortfalls = {};  ///< For each row, 1 less the primal values that hold it.
  std::vector<double> trials = {};      ///< For each row, its next weight, before clipping at 0.
  double stepSize = 0;
};

}  // namespace rectcover::bound
