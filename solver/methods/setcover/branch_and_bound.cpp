#include "solver/methods/setcover/branch_and_bound.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "solver/methods/setcover/relaxation.h"

namespace rectcover::setcover {
namespace {

constexpr double kSureShare = 0.9;
constexpr double kDiveShare = 0.05;

/// The columns with the largest shares that have no row in common: all that are nearly whole, and
/// at least a few.
std::vector<Index> likeliestColumns(const CoverMatrix& block) {
  std::vector<Index> order(block.columns.size());
  std::iota(order.begin(), order.end(), Index{0});
  std::ranges::stable_sort(order, std::greater(),
                           [&](Index column) { return block.columns[column].primal; });
  double total = 0;
  for (const CoverMatrix::Column& column : block.columns) total += column.primal;
  std::vector<Index> taken;
  Flags covered(block.weights.size());
  for (const Index column : order) {
    const bool isSure = block.columns[column].primal > kSureShare;
    if (!isSure && static_cast<double>(taken.size()) > kDiveShare * total) break;
    if (!isSure && std::ranges::any_of(block.held[column], [&](Index row) { return covered[row]; }))
      continue;
    for (const Index row : block.held[column]) covered[row] = 1;
    taken.push_back(column);
  }
  return taken;
}

/// Rounds a relaxed block to a cover: takes the likeliest columns, relaxes the rest, and so on.
Choice dive(const CoverMatrix& root, Budget& budget) {
  const auto& parameters = budget.parameters<BranchParameters>();
  Choice cover;
  std::vector<CoverMatrix> open{root};
  while (!open.empty()) {
    if (budget.exhausted()) return {.price = kInfinity};
    CoverMatrix block = std::move(open.back());
    open.pop_back();
    if (!cover.positions.empty()) relax(block, kInfinity, parameters.diveRounds, budget);
    const std::vector<Index> taken = likeliestColumns(block);
    Reduction rest = reduce(afterTaking(std::move(block), taken, cover), budget);
    cover.add(rest.forced);
    if (cover.price == kInfinity) break;
    std::ranges::move(rest.blocks, std::back_inserter(open));
  }
  return cover;
}

/// A row and some of its columns. Either one of those covers it, or none of them is used.
struct Dichotomy {
  Index row = 0;
  Flags columns;
};

/// Halves the shares of a heavy row. Its columns run roughly across the map, so this halves the
/// ground on which its rectangle may stand.
Dichotomy dichotomyOf(const CoverMatrix& block) {
  const IndexLists holders = block.holders();
  Index bestRow = 0;
  std::span<const Index> bestColumns = holders[0].first(1);
  double bestScore = -1;
  for (Index row = 0; row < holders.size(); ++row) {
    const auto columns = holders[row];
    double primal = 0;
    for (std::size_t count = 1; count < columns.size(); ++count) {
      primal += block.columns[columns[count - 1]].primal;
      const double score = (block.weights[row] + 0.05) * (std::min(primal, 1 - primal) + 0.01) /
                           std::sqrt(static_cast<double>(columns.size()));
      if (score <= bestScore) continue;
      bestScore = score;
      bestRow = row;
      bestColumns = columns.first(count);
    }
  }
  Dichotomy dichotomy{bestRow, Flags(block.columns.size())};
  for (const Index column : bestColumns) dichotomy.columns[column] = 1;
  return dichotomy;
}

/// Columns with prices of their own are few and unlike, so one of them is taken or left: the one
/// with the most money in doubt.
Dichotomy mostDoubtfulColumn(const CoverMatrix& block) {
  Index best = 0;
  double bestScore = -1;
  for (Index column = 0; column < block.columns.size(); ++column) {
    const double primal = block.columns[column].primal;
    const double score = block.priceOf(column) * (primal * std::max(0.0, 1 - primal) + 1e-4);
    if (score <= bestScore) continue;
    bestScore = score;
    best = column;
  }
  Dichotomy dichotomy{block.held[best].front(), Flags(block.columns.size())};
  dichotomy.columns[best] = 1;
  return dichotomy;
}

/// The matrix in which only the dichotomy's columns cover its row.
CoverMatrix confined(const CoverMatrix& block, const Dichotomy& dichotomy) {
  CoverMatrix rest{block.weights, {}, {}, block.supplies, block.ownPrices};
  for (Index column = 0; column < block.held.size(); ++column) {
    for (const Index row : block.held[column]) {
      if (row != dichotomy.row || dichotomy.columns[column]) rest.held.push(row);
    }
    if (rest.held.close()) rest.columns.push_back(block.columns[column]);
  }
  return rest;
}

/// The columns that no cover below the cutoff can have, and what a cover with one costs at least.
std::pair<Flags, double> tooDear(const CoverMatrix& block, const DualBound& dual, double cutoff) {
  std::vector<double> extras = dual.extras;
  std::ranges::sort(extras);
  const auto first = std::ranges::partition_point(
      extras, [&](double extra) { return !reaches(roundedUp(dual.value + extra, block), cutoff); });
  Flags columns(extras.size());
  if (first == extras.end()) return {columns, kInfinity};
  for (std::size_t column = 0; column < columns.size(); ++column)
    columns[column] = dual.extras[column] >= *first ? 1 : 0;
  return {columns, roundedUp(dual.value + *first, block)};
}

MatrixOutcome solveNode(CoverMatrix matrix, double cutoff, int depth, Budget& budget);

/// Seeks a cover of a relaxed block below the cutoff. The bound is claimed up to the cutoff.
MatrixOutcome branch(const CoverMatrix& block, const DualBound& dual, double cutoff, int depth,
                     Budget& budget) {
  const auto& parameters = budget.parameters<BranchParameters>();
  MatrixOutcome best{roundedUp(dual.value, block)};
  if (reaches(best.bound, cutoff) || depth > parameters.deepestBranch ||
      !budget.spend(2 + block.held.entries() / 100))
    return best;
  double least = cutoff;
  const auto explore = [&](CoverMatrix child) {
    MatrixOutcome outcome = solveNode(std::move(child), cutoff, depth + 1, budget);
    least = std::min(least, outcome.bound);
    if (outcome.cover.price >= cutoff) return;
    cutoff = outcome.cover.price;
    best.cover = std::move(outcome.cover);
  };
  const Flags noRows(block.weights.size());
  const auto [dear, boundWithDear] = tooDear(block, dual, cutoff);
  if (static_cast<double>(std::ranges::count(dear, 0)) <
      kWorthReducing * static_cast<double>(dear.size())) {
    least = std::min(least, boundWithDear);
    explore(without(block, noRows, dear));
  } else {
    const Dichotomy dichotomy = block.ownPrices ? mostDoubtfulColumn(block) : dichotomyOf(block);
    explore(confined(block, dichotomy));
    if (reaches(best.bound, cutoff) || budget.exhausted()) return best;
    explore(without(block, noRows, dichotomy.columns));
  }
  best.bound = std::max(best.bound, least);
  return best;
}

/// The reduced and relaxed blocks of a node, with the bound so far of each and of all.
struct RelaxedBlocks {
  RelaxedBlocks(Reduction reduced, double cutoff, int rounds, Budget& budget)
      : reduction(std::move(reduced)), total(reduction.forced.price) {
    std::ranges::stable_sort(reduction.blocks, {},
                             [](const CoverMatrix& block) { return block.held.entries(); });
    for (CoverMatrix& block : reduction.blocks) {
      if (reaches(total, cutoff)) break;
      duals.push_back(relax(block, cutoff - total, rounds, budget));
      bounds.push_back(roundedUp(duals.back().value, block));
      total += bounds.back();
    }
  }

  /// What a block may cost if the whole is to stay below the cutoff.
  [[nodiscard]] double cutoffOf(std::size_t block, double cutoff) const {
    return cutoff - (total - bounds[block]);
  }
  void raise(std::size_t block, double bound) { total += std::max(0.0, bound - bounds[block]); }

  Reduction reduction;
  double total;
  std::vector<DualBound> duals;
  std::vector<double> bounds;
};

MatrixOutcome solveNode(CoverMatrix matrix, double cutoff, int depth, Budget& budget) {
  const auto& parameters = budget.parameters<BranchParameters>();
  const int rounds = matrix.ownPrices ? parameters.nodeRoundsWithOwnPrices : parameters.nodeRounds;
  RelaxedBlocks node(reduce(std::move(matrix), budget), cutoff, rounds, budget);
  Choice cover = node.reduction.forced;
  for (std::size_t i = 0; i < node.reduction.blocks.size(); ++i) {
    if (reaches(node.total, cutoff) || cover.price == kInfinity) return {node.total};
    const MatrixOutcome outcome =
        branch(node.reduction.blocks[i], node.duals[i], node.cutoffOf(i, cutoff), depth, budget);
    node.raise(i, outcome.bound);
    cover.add(outcome.cover);
  }
  return {node.total, std::move(cover)};
}

}  // namespace

MatrixOutcome solveMatrix(CoverMatrix matrix, double cutoff, std::int64_t effort, Budget& budget) {
  return solveReduced(reduce(std::move(matrix), budget), cutoff, effort, budget);
}

MatrixOutcome solveReduced(Reduction reduction, double cutoff, std::int64_t effort,
                           Budget& budget) {
  const auto& parameters = budget.parameters<BranchParameters>();
  RelaxedBlocks root(std::move(reduction), cutoff, parameters.rootRounds, budget);
  const std::vector<CoverMatrix>& blocks = root.reduction.blocks;
  MatrixOutcome result{.cover = root.reduction.forced};
  for (const Index position : result.cover.positions) result.primals.push_back({position, 0, 1});
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (reaches(root.total, cutoff)) return {root.total};
    std::ranges::copy_if(blocks[i].columns, std::back_inserter(result.primals),
                         [](const CoverMatrix::Column& column) { return column.primal > 0; });
    const std::int64_t entries = blocks[i].held.entries();
    if (effort <= 0 && blocks[i].weights.size() > parameters.mostRowsOfSmallBlock) {
      result.cover.price = kInfinity;
      continue;
    }
    Choice cover = dive(blocks[i], budget);
    if (parameters.enabled && entries <= parameters.mostEntriesToBranch && !budget.exhausted()) {
      // The small blocks come first, and leave what they do not use to the large ones.
      Budget slice = budget.slice(effort / static_cast<std::int64_t>(blocks.size() - i));
      MatrixOutcome outcome = branch(blocks[i], root.duals[i],
                                     std::min(cover.price, root.cutoffOf(i, cutoff)), 0, slice);
      effort -= std::min(effort, slice.spent());
      budget.spend(slice.spent());
      root.raise(i, outcome.bound);
      if (outcome.cover.price < cover.price) cover = std::move(outcome.cover);
    }
    result.cover.add(cover);
  }
  result.bound = root.total;
  return result;
}

}  // namespace rectcover::setcover
