#include "solver/methods/setcover/relaxation.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "solver/methods/bound/multipliers.h"

namespace rectcover::setcover {
namespace {

class Relaxation {
 public:
  explicit Relaxation(CoverMatrix& matrix) : matrix_(matrix), unit_(unitOf(matrix)) {
    for (const auto& [price, count, stockDual] : matrix.supplies)
      state_.supplies.push_back({price / unit_, count, stockDual});
    state_.shortfalls.assign(matrix.weights.size(), 1);
    for (Index column = 0; column < matrix.held.size(); ++column) {
      const double primal = matrix.columns[column].primal;
      if (primal == 0) continue;
      state_.supplies[matrix.columns[column].kind].used += primal;
      for (const Index row : matrix.held[column]) state_.shortfalls[row] -= primal;
    }
  }

  /// One pass over all columns, then several over those that are in use or nearly worth it.
  void advance(double stepSize, Budget& budget) {
    const auto& parameters = budget.parameters<RelaxationParameters>();
    core_.clear();
    step(stepSize, [&] {
      for (Index column = 0; column < matrix_.held.size(); ++column) {
        if (descend(column) > -parameters.coreMargin) core_.push_back(column);
      }
    });
    for (int pass = 0; pass < parameters.corePasses && budget.spend(meter_.take()); ++pass) {
      step(stepSize, [&] {
        for (const Index column : core_) descend(column);
      });
    }
  }

  /// About what the shares would cost if they covered every row and kept to the stock.
  [[nodiscard]] double estimate() const {
    double total = 0;
    for (const CoverMatrix::Column& column : matrix_.columns)
      total += column.primal * column.ownPrice * perUnit_;
    for (const auto& [cost, count, stockDual, used] : state_.supplies)
      total += used * cost + std::max(0.0, used - count) * (1 + 2 * stockDual);
    for (std::size_t row = 0; row < state_.shortfalls.size(); ++row)
      total += std::max(0.0, state_.shortfalls[row]) * (0.1 + 2 * matrix_.weights[row]);
    return total * unit_;
  }

  /// For assertions: sums the primal values of the row's columns afresh.
  [[nodiscard]] bool isUpToDate(Index row, const IndexLists& holders) const {
    double covered = 0;
    for (const Index column : holders[row]) covered += matrix_.columns[column].primal;
    return std::abs(state_.shortfalls[row] + covered - 1) <= 1e-6 * (1 + covered);
  }

 private:
  template <typename Pass>
  void step(double stepSize, Pass pass) {
    const auto weightOf = [&](std::size_t row) -> double& { return matrix_.weights[row]; };
    state_.begin(stepSize, weightOf);
    pass();
    state_.end(weightOf);
    for (std::size_t kind = 0; kind < state_.supplies.size(); ++kind)
      matrix_.supplies[kind].stockDual = state_.supplies[kind].stockDual;
    meter_.add(20 + 3 * matrix_.weights.size() + 3 * matrix_.supplies.size());
  }

  double descend(Index column) {
    auto& [position, kind, primal, ownPrice] = matrix_.columns[column];
    const auto rows = matrix_.held[column];
    double twice = 0;
    for (const Index row : rows) twice += state_.trials[row] + std::abs(state_.trials[row]);
    const bool wasInUse = primal > 0;
    const double excess =
        state_.descend(rows, twice / 2 - ownPrice * perUnit_, state_.supplies[kind], primal);
    meter_.add((wasInUse || primal > 0 ? 2 : 1) * (8 + rows.size()));
    return excess;
  }

  CoverMatrix& matrix_;
  double unit_;
  double perUnit_ = 1 / unit_;
  bound::Multipliers state_;
  std::vector<Index> core_;
  WorkMeter meter_;
};

}  // namespace

DualBound relax(CoverMatrix& matrix, double cutoff, int rounds, Budget& budget) {
  const auto& parameters = budget.parameters<RelaxationParameters>();
  const IndexLists holders = matrix.holders();
  const double unit = unitOf(matrix);
  Relaxation relaxation(matrix);
  DualBound best;
  for (int round = 0; round < rounds; ++round) {
    const double stepSize = parameters.coverStepSize / (1 + parameters.coverStepSizeFall * round);
    for (int pass = 0; pass < parameters.fullPasses && !budget.exhausted(); ++pass)
      relaxation.advance(stepSize, budget);
    assert(holders.size() == 0 || relaxation.isUpToDate(round % holders.size(), holders));
    DualBound bound = dualBoundOf(matrix, holders);
    if (round == 0 || bound.value > best.value) best = std::move(bound);
    const double proved = roundedUp(best.value, matrix);
    const double estimate = relaxation.estimate();
    if (!budget.spend(2 + matrix.held.entries() / 300) || proved >= cutoff ||
        estimate - proved < parameters.settledGap * (10 * unit + estimate))
      break;
  }
  return best;
}

}  // namespace rectcover::setcover
