#include "solver/whole/relaxation.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solver/base/tuning.h"

namespace rectcover::whole {
namespace {

class Multipliers {
 public:
  explicit Multipliers(CoverMatrix& matrix)
      : matrix_(matrix),
        unit_(unitOf(matrix.supplies)),
        shortfalls_(matrix.weights.size(), 1),
        trials_(matrix.weights.size()),
        used_(matrix.supplies.size()) {
    for (Index column = 0; column < matrix.held.size(); ++column) {
      const double share = matrix.columns[column].share;
      if (share == 0) continue;
      used_[matrix.columns[column].kind] += share;
      for (const Index row : matrix.held[column]) shortfalls_[row] -= share;
    }
  }

  /// One pass over all columns, then several over those that are in use or nearly worth it.
  void advance(double stride, Budget& budget) {
    stride_ = stride;
    core_.clear();
    step([&] {
      for (Index column = 0; column < matrix_.held.size(); ++column) {
        if (descend(column) > -tuning::kCoreMargin) core_.push_back(column);
      }
    });
    for (int pass = 0; pass < tuning::kCorePasses && budget.spend(meter_.take()); ++pass) {
      step([&] {
        for (const Index column : core_) descend(column);
      });
    }
  }

  /// About what the shares would cost if they covered every row and kept to the stock.
  [[nodiscard]] double estimate() const {
    double total = 0;
    for (std::size_t kind = 0; kind < used_.size(); ++kind) {
      const auto& [price, count, surcharge] = matrix_.supplies[kind];
      total +=
          used_[kind] * price / unit_ + std::max(0.0, used_[kind] - count) * (1 + 2 * surcharge);
    }
    for (std::size_t row = 0; row < shortfalls_.size(); ++row)
      total += std::max(0.0, shortfalls_[row]) * (0.1 + 2 * matrix_.weights[row]);
    return total * unit_;
  }

 private:
  template <typename Pass>
  void step(Pass pass) {
    std::vector<double>& weights = matrix_.weights;
    for (std::size_t row = 0; row < weights.size(); ++row)
      trials_[row] = weights[row] + stride_ * shortfalls_[row];
    pass();
    for (std::size_t kind = 0; kind < used_.size(); ++kind)
      matrix_.supplies[kind].surcharge = trialSurcharge(kind);
    for (std::size_t row = 0; row < weights.size(); ++row) {
      shortfalls_[row] = (trials_[row] - weights[row]) / stride_;
      weights[row] = std::max(0.0, trials_[row]);
    }
    meter_.add(20 + 3 * weights.size() + 3 * used_.size());
  }

  /// The row of a stock of n sums n times as much share as that of a box.
  [[nodiscard]] double stockStride(std::size_t kind) const {
    return stride_ / std::max(1.0, matrix_.supplies[kind].count);
  }
  [[nodiscard]] double trialSurcharge(std::size_t kind) const {
    const auto& [price, count, surcharge] = matrix_.supplies[kind];
    if (count == kInfinity) return 0;
    return std::max(0.0, surcharge + stockStride(kind) * (used_[kind] - count));
  }

  /// Returns by how much the column's weight exceeded its price, or 0 if it has a share.
  double descend(Index column) {
    auto& [position, kind, share] = matrix_.columns[column];
    const auto rows = matrix_.held[column];
    double twice = 0;
    for (const Index row : rows) twice += trials_[row] + std::abs(trials_[row]);
    meter_.add(8 + rows.size());
    const double excess = twice / 2 - matrix_.supplies[kind].price / unit_ - trialSurcharge(kind);
    if (excess <= 0 && share == 0) return excess;
    const double curvature = stride_ * static_cast<double>(rows.size()) + stockStride(kind);
    const double change = std::max(-share, excess / curvature);
    share += change;
    used_[kind] += change;
    const double drop = stride_ * change;
    for (const Index row : rows) trials_[row] -= drop;
    meter_.add(8 + rows.size());
    return 0;
  }

  CoverMatrix& matrix_;
  double unit_;
  double stride_ = 0;
  std::vector<double> shortfalls_;  ///< For each row, 1 less the shares that hold it.
  std::vector<double> trials_;      ///< For each row, its next weight, before clipping at 0.
  std::vector<double> used_;
  std::vector<Index> core_;
  WorkMeter meter_;
};

}  // namespace

DualBound relax(CoverMatrix& matrix, double cutoff, int rounds, Budget& budget) {
  const IndexLists holders = matrix.holders();
  const double unit = unitOf(matrix.supplies);
  Multipliers multipliers(matrix);
  DualBound best;
  for (int round = 0; round < rounds; ++round) {
    const double stride = tuning::kCoverStride / (1 + tuning::kCoverStrideFall * round);
    for (int pass = 0; pass < tuning::kFullPasses && !budget.exhausted(); ++pass)
      multipliers.advance(stride, budget);
    DualBound bound = dualBoundOf(matrix, holders);
    if (round == 0 || bound.value > best.value) best = std::move(bound);
    const double proved = roundedUp(best.value, matrix.supplies);
    const double estimate = multipliers.estimate();
    if (!budget.spend(2 + matrix.held.entries() / 300) || proved >= cutoff ||
        estimate - proved < tuning::kSettledGap * (10 * unit + estimate))
      break;
  }
  return best;
}

}  // namespace rectcover::whole
