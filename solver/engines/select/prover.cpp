#include "solver/engines/select/prover.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "solver/methods/search/best_part.h"
#include "solver/methods/setcover/branch_and_bound.h"
#include "solver/methods/setcover/reduction.h"
#include "solver/methods/setcover/relaxation.h"

namespace rectcover::select {
namespace {

using setcover::CoverMatrix;

constexpr int kRoundsOfRelaxing = 14;

/// The relaxation's steps go by this: somewhat less than the mean price of a row's cheapest holder.
void setUnitOf(CoverMatrix& matrix) {
  std::vector<double> cheapest(matrix.weights.size(), kInfinity);
  for (Index column = 0; column < matrix.held.size(); ++column) {
    for (const Index row : matrix.held[column])
      cheapest[row] = std::min(cheapest[row], matrix.priceOf(column));
  }
  matrix.ownPrices->unit = 0.4 * std::accumulate(cheapest.begin(), cheapest.end(), 0.0) /
                           static_cast<double>(cheapest.size());
}

}  // namespace

double quickBound(const Selection& selection) {
  const std::vector<const Witness*> witnesses = selection.pool.from(0);
  std::vector<double> unspent = selection.prices;
  std::vector<double> waiting(unspent.size());
  double total = 0;
  // Each witness takes its even share of what its holders have left, and in the last pass all.
  for (const bool isLast : {false, false, false, true}) {
    for (const Witness* witness : witnesses) {
      for (const Index holder : witness->holders) ++waiting[holder];
    }
    for (const Witness* witness : witnesses) {
      double weight = kInfinity;
      for (const Index holder : witness->holders)
        weight = std::min(weight, unspent[holder] / (isLast ? 1 : waiting[holder]));
      for (const Index holder : witness->holders) {
        unspent[holder] -= weight;
        --waiting[holder];
      }
      total += weight;
    }
  }
  // This is far more than the sums can be off by.
  total *= 1 - 1e-8;
  return search::priceStepOf(selection.prices) > 0 ? std::ceil(total) : total;
}

Prover::Prover(Selection& selection, std::int64_t mostWork)
    : selection_(selection), mender_(selection), mostWork_(mostWork) {}

bool Prover::advance(Budget& budget) {
  const auto& parameters = budget.parameters<ProverParameters>();
  Budget round = budget.slice(mostWork_);
  if (mender_ && !(parameters.branches && branch(round))) mender_.reset();
  if (!mender_ && parameters.relaxes) relax(round);
  budget.spend(round.spent());
  return selection_.isOpen() && (mender_ || parameters.relaxes);
}

bool Prover::branch(Budget& budget) {
  setcover::Reduction reduction = setcover::reduce(matrix(budget), budget);
  const auto isTooLarge = [&](const CoverMatrix& block) {
    return block.columns.size() > budget.parameters<ProverParameters>().mostColumnsToBranch;
  };
  if (std::ranges::any_of(reduction.blocks, isTooLarge)) return false;
  std::ranges::for_each(reduction.blocks, setUnitOf);
  const setcover::MatrixOutcome outcome =
      setcover::solveReduced(std::move(reduction), selection_.price(), effort_, budget);
  selection_.raiseBound(outcome.bound);
  // More branching is in vain while cheaper covers of the witnesses turn up without it.
  if (outcome.cover.price < selection_.price()) {
    mender_->mend(outcome.cover.positions, budget);
  } else {
    effort_ = std::min(mostWork_, 3 * std::max(effort_, budget.spent()));
  }
  return true;
}

void Prover::relax(Budget& budget) {
  CoverMatrix next = matrix(budget);
  if (relaxed_.ownPrices) {
    next.ownPrices->unit = relaxed_.ownPrices->unit;
    std::ranges::copy(relaxed_.weights, next.weights.begin());
    auto column = next.columns.begin();
    for (const CoverMatrix::Column& earlier : relaxed_.columns) {
      while (column->position < earlier.position) ++column;
      column->primal = earlier.primal;
    }
  } else {
    setUnitOf(next);
  }
  relaxed_ = std::move(next);
  const double bound =
      setcover::relax(relaxed_, selection_.price(), kRoundsOfRelaxing, budget).value;
  selection_.raiseBound(setcover::roundedUp(bound, relaxed_));
}

CoverMatrix Prover::matrix(Budget& budget) const {
  setcover::IndexLists holders;
  for (const Witness* witness : selection_.pool.from(0)) {
    for (const Index holder : witness->holders) holders.push(holder);
    holders.close();
  }
  const setcover::IndexLists held = holders.transposed(selection_.catalogue.size());
  CoverMatrix matrix;
  matrix.weights.resize(holders.size());
  matrix.supplies.emplace_back();
  bool areWhole = true;
  for (Index footprint = 0; footprint < held.size(); ++footprint) {
    for (const Index row : held[footprint]) matrix.held.push(row);
    if (!matrix.held.close()) continue;
    const double price = selection_.prices[footprint];
    matrix.columns.push_back({.position = footprint, .ownPrice = price});
    areWhole = areWhole && price == std::floor(price);
  }
  matrix.ownPrices = {1, areWhole};
  budget.spend(1 + held.entries() / 100);
  return matrix;
}

}  // namespace rectcover::select
